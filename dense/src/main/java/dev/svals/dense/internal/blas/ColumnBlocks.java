package dev.svals.dense.internal.blas;

import dev.svals.core.internal.runtime.Span;
import org.ejml.data.DMatrixRMaj;

/** Cuts a matrix into column blocks whose rows are separate arrays, as {@link Gemm} takes them. */
public final class ColumnBlocks {
  /** Loops this long run at full speed, and the rows that a reflector acts on stay in the cache. */
  private static final int WIDEST = 336;

  /** A narrower column block is not halved for another thread. */
  private static final int NARROWEST = 48;

  private ColumnBlocks() {}

  /** Returns the number of column blocks that balances the load of the threads. */
  public static int count(int columns, int threads) {
    return Rows.parts(columns, NARROWEST, WIDEST, threads);
  }

  /** Copies some columns of a matrix into the first rows of a column block. */
  public static void load(DMatrixRMaj matrix, Span columns, double[][] columnBlock) {
    for (int i = 0; i < matrix.numRows; i++) {
      System.arraycopy(
          matrix.data, matrix.getIndex(i, columns.from()), columnBlock[i], 0, columns.size());
    }
  }

  /** Copies a column block back into those columns of the matrix. */
  public static void store(double[][] columnBlock, DMatrixRMaj matrix, Span columns) {
    for (int i = 0; i < matrix.numRows; i++) {
      System.arraycopy(
          columnBlock[i], 0, matrix.data, matrix.getIndex(i, columns.from()), columns.size());
    }
  }
}
