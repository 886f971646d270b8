package dev.svals.solver.internal.counting;

import dev.svals.bounds.internal.entries.Entries;
import dev.svals.solver.internal.qd.Quantity;

/**
 * Tells which last rows of a matrix a count may leave out. Where their norm is below 0.95 times the
 * point, each has a negative pivot, and their effect on the rows above at least halves with each
 * row. So one stretch of 64 such rows stands for all.
 */
final class Tails {
  private static final int STRETCH = 64;
  private static final double SHARE = 0.95;

  private final int rows;
  private final Quantity quantity;

  /** For each stretch, a bound of the norm of the rows from there on. */
  private final double[] norms;

  Tails(Entries matrix, Quantity quantity) {
    this.quantity = quantity;
    rows = matrix.paddedOrder();
    norms = new double[rows / STRETCH];
    double diagonal = 0;
    double beside = 0;
    for (int i = rows - 1; i >= 0 && norms.length > 1; i--) {
      diagonal = Math.max(diagonal, matrix.paddedQ(i).sqrt());
      beside = Math.max(beside, matrix.paddedE(i).sqrt());
      if (i % STRETCH == 0 && i / STRETCH < norms.length) {
        norms[i / STRETCH] = diagonal + beside + Double.MIN_NORMAL;
      }
    }
  }

  /** Returns how many first rows decide the counts at this point and above. */
  int rowsThatMatter(double point) {
    double limit = SHARE * quantity.toLambda(point).sqrt();
    int stretch = norms.length;
    while (stretch > 1 && norms[stretch - 1] < limit) {
      stretch--;
    }
    return Math.min(rows, (stretch + 1) * STRETCH);
  }
}
