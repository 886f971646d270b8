package dev.svals.solver.internal.bisection;

import dev.svals.bounds.internal.entries.Entries;
import dev.svals.solver.internal.qd.Quantity;

/**
 * Norm bounds of the trailing submatrices, which tell how many rows a Sturm count may skip. Where
 * their norm is below 0.95 times the point, each has a negative pivot, and their effect on the rows
 * above at least halves with each row. So the first 64 such rows suffice.
 */
final class TrailingNorms {
  private static final int CHUNK_ROWS = 64;
  private static final double SHARE = 0.95;

  private final int rows;
  private final Quantity quantity;

  /** For each chunk of rows, a bound of the norm of the rows from there on. */
  private final double[] norms;

  TrailingNorms(Entries matrix, Quantity quantity) {
    this.quantity = quantity;
    rows = matrix.paddedOrder();
    norms = new double[rows / CHUNK_ROWS];
    double diagonal = 0;
    double offDiagonal = 0;
    for (int i = rows - 1; i >= 0 && norms.length > 1; i--) {
      diagonal = Math.max(diagonal, matrix.paddedQ(i).sqrt());
      offDiagonal = Math.max(offDiagonal, matrix.paddedE(i).sqrt());
      if (i % CHUNK_ROWS == 0 && i / CHUNK_ROWS < norms.length) {
        norms[i / CHUNK_ROWS] = diagonal + offDiagonal + Double.MIN_NORMAL;
      }
    }
  }

  /** Returns how many first rows decide the counts at this point and above. */
  int rowsThatMatter(double point) {
    double limit = SHARE * quantity.toLambda(point).sqrt();
    int chunk = norms.length;
    while (chunk > 1 && norms[chunk - 1] < limit) {
      chunk--;
    }
    return Math.min(rows, (chunk + 1) * CHUNK_ROWS);
  }
}
