package dev.svals.dense.internal.matrix;

import org.jspecify.annotations.Nullable;

/**
 * The permutation that sorts columns by decreasing norm, a static form of column pivoting.
 * Reflectors then never mix a large column into a small one before that has been reduced, so
 * columns in different units cost no accuracy.
 */
public final class ColumnOrder {
  /** Squared norms within this factor of each other are not worth a pass over the matrix. */
  private static final double ALIKE = 16;

  private ColumnOrder() {}

  /**
   * Returns the original index of each column, given their squared norms; or null to leave them.
   */
  public static int @Nullable [] of(double[] squares) {
    return isSorted(squares, squares.length) ? null : Argsort.descending(squares);
  }

  /** Returns whether this many columns with these squared norms can stay as they are. */
  public static boolean isSorted(double[] squares, int count) {
    double least = Double.POSITIVE_INFINITY;
    boolean sorted = true;
    for (int j = 0; j != count; j++) {
      sorted &= squares[j] <= ALIKE * least;
      least = squares[j] < least ? squares[j] : least;
    }
    return sorted;
  }

  /** Rearranges the start of a row, by way of a spare one. */
  public static void apply(int[] order, double[] row, int at, double[] spare) {
    System.arraycopy(row, at, spare, 0, order.length);
    for (int j = 0; j < order.length; j++) {
      row[at + j] = spare[order[j]];
    }
  }
}
