package dev.svals.io.internal.sink;

import dev.svals.io.internal.limits.Failure;
import dev.svals.io.internal.limits.Heap;
import dev.svals.io.internal.limits.Limits;
import dev.svals.io.internal.limits.Message;
import dev.svals.io.internal.limits.Setting;
import java.util.Arrays;

/**
 * The rows of a --bidiagonal file: either "diagonal superdiagonal", or the order n and then n rows
 * of "index diagonal superdiagonal".
 */
final class BidiagonalListing implements RowSink {
  /** The bytes for each row, counting the copies made as the two diagonals grow. */
  private static final int ROW_BYTES = 48;

  private final MatrixAssembler target;
  private double[] diagonal = new double[64];
  private double[] superdiagonal = new double[64];
  private int rows;
  private long lastLine;
  private boolean lastWasShort;

  /** The order that the first line states, or 0 in the layout of two columns. */
  private int stated;

  BidiagonalListing(MatrixAssembler target) {
    this.target = target;
  }

  RowSink rows(long count, int columns, boolean complex) {
    if (complex) {
      throw notListed(count, columns);
    }
    return this;
  }

  EntrySink entries(int count, int columns, boolean complex) {
    if (columns != 2 || complex) {
      throw notListed(count, columns);
    }
    return DenseEntries.asRows(count, columns, this);
  }

  private static Failure notListed(long count, int columns) {
    return new Failure(
        Message.of(
            Setting.BIDIAGONAL,
            " reads two real columns, but this matrix is "
                + count
                + " x "
                + columns
                + "; without the option, a bidiagonal matrix is recognised as one"));
  }

  private static void requireRoom(int order) {
    Heap.require((double) order * ROW_BYTES, "a bidiagonal matrix of order " + order);
  }

  @Override
  public void add(double[] row, int count, long line) {
    if (lastWasShort
        && rows == 1
        && stated == 0
        && diagonal[0] >= 1
        && diagonal[0] == Math.rint(diagonal[0])
        && (count == 3 || diagonal[0] == 1)) {
      stated = Limits.dimension((long) diagonal[0]);
      requireRoom(stated);
      rows = 0;
      lastWasShort = false;
    }
    int skipped = stated > 0 ? 1 : 0;
    requireWellPlaced(row, count - skipped, line);
    if (rows == diagonal.length) {
      requireRoom(rows);
      int capacity = Limits.dimension(2L * rows);
      diagonal = Arrays.copyOf(diagonal, capacity);
      superdiagonal = Arrays.copyOf(superdiagonal, capacity);
    }
    lastWasShort = count - skipped == 1;
    lastLine = line;
    diagonal[rows] = row[skipped];
    superdiagonal[rows++] = lastWasShort ? 0 : row[skipped + 1];
  }

  private void requireWellPlaced(double[] row, int entries, long line) {
    if (lastWasShort) {
      throw Failure.at(
          lastLine, "the superdiagonal entry is missing; only the last row may lack it");
    }
    if (entries < 1 || entries > 2) {
      throw Failure.at(
          line,
          stated > 0
              ? Message.of("expected an index, a diagonal and a superdiagonal entry")
              : Message.of(
                  Setting.BIDIAGONAL,
                  " reads two columns, but the row has "
                      + entries
                      + "; without the option, a bidiagonal matrix is recognised as one"));
    }
    if (stated > 0 && rows == stated) {
      throw Failure.at(
          line, "there are more rows than the " + stated + " that the first line states");
    }
    if (stated > 0 && row[0] != rows + 1) {
      throw Failure.at(line, "the index should be " + (rows + 1));
    }
  }

  @Override
  public void finish() {
    if (rows < stated) {
      throw Failure.at(
          lastLine,
          "the file ends after " + rows + " of the " + stated + " rows that the first line states");
    }
    if (stated == 0 && superdiagonal[rows - 1] != 0) {
      throw Failure.at(
          lastLine,
          "the last superdiagonal entry lies outside the matrix, so it must be absent or 0");
    }
    EntrySink matrix = target.entries(rows, rows, false, true);
    for (int i = 0; i < rows; i++) {
      matrix.add(i, i, diagonal[i], 0);
      if (i + 1 < rows) {
        matrix.add(i, i + 1, superdiagonal[i], 0);
      }
    }
    matrix.finish();
  }
}
