package dev.svals.dense.internal.kernels;

import dev.svals.solver.internal.runtime.Span;
import org.ejml.data.DMatrixRMaj;

/** Some columns of a matrix at a time, in rows that are arrays of their own. */
public final class Strips {
  /** Loops this long run at full speed, and the rows that a reflector meets stay in the cache. */
  private static final int WIDEST = 336;

  /** A narrower strip is not halved for another thread. */
  private static final int NARROWEST = 48;

  private Strips() {}

  /** Returns into how many strips so many columns are cut, for even shares of so many threads. */
  public static int count(int columns, int threads) {
    int shares = Math.max(1, Math.min(threads, columns / NARROWEST));
    return Rows.roundUp((columns + WIDEST - 1) / WIDEST, shares);
  }

  /** Copies some columns of a matrix into the first rows of a strip. */
  public static void load(DMatrixRMaj matrix, Span columns, double[][] strip) {
    for (int i = 0; i < matrix.numRows; i++) {
      System.arraycopy(
          matrix.data, matrix.getIndex(i, columns.from()), strip[i], 0, columns.size());
    }
  }

  /** Copies them back. */
  public static void store(double[][] strip, DMatrixRMaj matrix, Span columns) {
    for (int i = 0; i < matrix.numRows; i++) {
      System.arraycopy(
          strip[i], 0, matrix.data, matrix.getIndex(i, columns.from()), columns.size());
    }
  }
}
