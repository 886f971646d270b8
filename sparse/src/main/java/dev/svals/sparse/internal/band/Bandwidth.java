package dev.svals.sparse.internal.band;

import org.ejml.data.DMatrixSparseCSC;

/**
 * Watches the entries of a matrix that are not zero, and tells how far they reach from its
 * diagonal.
 */
public final class Bandwidth {
  int below;
  int above;

  /** Returns the bandwidth of a matrix that has been checked. */
  public static Bandwidth of(DMatrixSparseCSC matrix) {
    Bandwidth width = new Bandwidth();
    for (int j = 0; j < matrix.numCols; j++) {
      for (int k = matrix.col_idx[j]; k < matrix.col_idx[j + 1]; k++) {
        if (matrix.nz_values[k] != 0) {
          width.admit(matrix.nz_rows[k], j);
        }
      }
    }
    return width;
  }

  /** Notes an entry that is not zero. */
  public void admit(int row, int column) {
    below = Math.max(below, row - column);
    above = Math.max(above, column - row);
  }

  /** Returns the diagonals besides the main one. */
  public long diagonals() {
    return (long) below + above;
  }
}
