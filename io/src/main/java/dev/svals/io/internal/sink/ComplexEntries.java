package dev.svals.io.internal.sink;

import dev.svals.core.internal.input.MatrixReceiver;
import dev.svals.io.internal.limits.Limits;
import java.util.Arrays;
import org.ejml.data.Matrix;
import org.jspecify.annotations.Nullable;

/**
 * Takes complex entries in any order, summing repeated ones. It holds three diagonals until an
 * entry shows that the matrix is not bidiagonal, so a sparse bidiagonal one is never made dense.
 */
final class ComplexEntries implements EntrySink {
  private final int rows;
  private final int columns;
  private final int order;
  private final MatrixReceiver<Matrix> receiver;

  /**
   * The entries (i + 1, i), those (i, i), and those (i, i + 1), each with its two parts in turn.
   */
  private final double[][] band;

  /** The off-diagonal that has entries, as column − row; 0 while neither has. */
  private int side;

  private @Nullable DenseEntries dense;

  ComplexEntries(int rows, int columns, MatrixReceiver<Matrix> receiver) {
    this.rows = rows;
    this.columns = columns;
    this.order = Math.min(rows, columns);
    this.receiver = receiver;
    receiver.expectComplex(rows, columns, true);
    band = new double[3][Limits.stored(2.0 * order, rows, columns)];
  }

  @Override
  public void add(int row, int column, double real, double imaginary) {
    if (real == 0 && imaginary == 0) {
      return;
    }
    int offset = column - row;
    if (dense != null || Math.abs(offset) > 1 || offset * side < 0) {
      dense().add(row, column, real, imaginary);
      return;
    }
    side = offset == 0 ? side : offset;
    double[] diagonal = band[offset + 1];
    int at = 2 * Math.min(row, column);
    diagonal[at] = EntrySink.sum(diagonal[at], real, row, column);
    diagonal[at + 1] = EntrySink.sum(diagonal[at + 1], imaginary, row, column);
  }

  @Override
  public void finish() {
    if (dense == null) {
      int links = Math.min(order, (side < 0 ? rows : columns) - 1);
      receiver.takeComplexBidiagonal(
          rows, columns, band[1], Arrays.copyOf(band[side < 0 ? 0 : 2], 2 * links), side < 0);
      return;
    }
    receiver.take(dense.toComplex());
  }

  private DenseEntries dense() {
    if (dense == null) {
      receiver.expectComplex(rows, columns, false);
      dense = new DenseEntries(rows, columns, true);
      for (int k = 0; k < 3 * order; k++) {
        int row = k / 3 + (k % 3 == 0 ? 1 : 0);
        int column = k / 3 + (k % 3 == 2 ? 1 : 0);
        if (row < rows && column < columns) {
          dense.add(row, column, band[k % 3][k / 3 * 2], band[k % 3][k / 3 * 2 + 1]);
        }
      }
    }
    return dense;
  }
}
