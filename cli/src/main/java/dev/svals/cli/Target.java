package dev.svals.cli;

import dev.svals.dense.Reduction;
import dev.svals.solver.Options;

/**
 * Where readers put what they read, and how that is to be reduced.
 *
 * @param meter how far the reading has come
 */
record Target(boolean listsBidiagonal, Reduction reduction, Options options, ReadingMeter meter) {
  RowSink rows() {
    return listsBidiagonal ? new BidiagonalListing() : new RowCollector(this);
  }

  EntryCollector entries(long rows, long columns, boolean complex) {
    if (rows == 0 || columns == 0) {
      throw new Failure("the matrix is empty: " + rows + " x " + columns);
    }
    if (listsBidiagonal && (columns != 2 || complex)) {
      throw new Failure(
          "--bidiagonal reads two real columns, but this matrix is "
              + rows
              + " x "
              + columns
              + "; without the option, a bidiagonal matrix is recognised as one");
    }
    return new EntryCollector(Limits.dimension(rows), Limits.dimension(columns), complex, this);
  }
}
