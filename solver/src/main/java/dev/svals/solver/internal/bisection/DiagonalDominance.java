package dev.svals.solver.internal.bisection;

import dev.svals.bounds.internal.entries.Entries;
import dev.svals.core.internal.arithmetic.Wide;

/**
 * A bound of how much relative changes of a bidiagonal's entries move its values, however it is
 * graded.
 *
 * <p>Write B as D(I + N) or (I + N)D with a diagonal D, and let κ = ‖(I − |N|)⁻¹‖. The rounding of
 * a count in double is then a factor I + E on B with ‖E‖ ≤ 2εκ, which moves each value by that
 * share of itself at most.
 */
final class DiagonalDominance {
  private DiagonalDominance() {}

  /** Returns true only if κ of a square matrix is at most the limit. */
  static boolean isWithin(Entries matrix, double limit) {
    return isWithin(matrix, 0, limit) || isWithin(matrix, 1, limit);
  }

  /** Bounds κ by the largest column and row sums, with N = c over the b so many rows further on. */
  private static boolean isWithin(Entries matrix, int offset, double limit) {
    double[] ratios = new double[matrix.order() - 1];
    double sum = 1;
    for (int i = 0; i < ratios.length && sum <= limit; i++) {
      Wide q = matrix.exactQ(i + offset);
      Wide e = matrix.exactE(i);
      // A ratio that underflows cannot matter in a sum within the limit.
      ratios[i] = Math.sqrt(Wide.scale(e.high() / q.high(), e.exponent() - q.exponent()));
      sum = 1 + ratios[i] * sum;
    }
    if (!(sum <= limit)) {
      return false;
    }
    sum = 1;
    for (int i = ratios.length - 1; i >= 0 && sum <= limit; i--) {
      sum = 1 + ratios[i] * sum;
    }
    return sum <= limit;
  }
}
