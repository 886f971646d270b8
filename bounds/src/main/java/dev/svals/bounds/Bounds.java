package dev.svals.bounds;

import static dev.svals.core.internal.arithmetic.Rounding.EPSILON;

import dev.svals.bounds.internal.entries.Entries;
import dev.svals.bounds.internal.traces.Laguerre;
import dev.svals.bounds.internal.traces.ScaledTraces;
import dev.svals.bounds.internal.traces.SecondOrderTraces;
import dev.svals.bounds.internal.traces.SquareForm;
import java.util.Arrays;

/**
 * Lower bounds of the smallest singular value σ_min of a bidiagonal matrix, without iteration.
 *
 * <pre>{@code
 * double bound = Bounds.theta(Bidiagonal.of(diagonal, superdiagonal), 4);
 * }</pre>
 *
 * <p>Each bound holds at any scale, also where the {@link Traces} overflow, and is lowered by its
 * own rounding error, so that it never exceeds σ_min. A singular matrix has the bound 0. All
 * methods are thread-safe, and throw {@link IllegalArgumentException} for an empty matrix. An
 * interrupt stops a high order with a {@link java.util.concurrent.CancellationException}.
 */
public final class Bounds {

  private Bounds() {}

  /** Returns θ_M = J_M^(−1/2M) for M = order. It rises to σ_min with M; θ₁ is Newton's bound. */
  public static double theta(Bidiagonal matrix, int order) {
    return thetas(matrix, order)[order - 1];
  }

  /** Returns θ₁ … θ_M for M = maxOrder, for the cost of the last: O(M²N). */
  public static double[] thetas(Bidiagonal matrix, int maxOrder) {
    Traces.requireOrder(maxOrder);
    Entries square = SquareForm.square(Entries.of(matrix));
    double[] bounds = new double[maxOrder];
    SecondOrderTraces low = maxOrder <= 2 ? SecondOrderTraces.of(square) : null;
    if (low != null) {
      Arrays.setAll(bounds, p -> 1 / Math.sqrt(p == 0 ? low.first() : Math.sqrt(low.second())));
    } else if (!SquareForm.isSingular(square)) {
      ScaledTraces traces = ScaledTraces.of(square, maxOrder, true);
      Arrays.setAll(bounds, p -> traces.thetaSquared(p + 1).sqrt());
    }
    double best = 0;
    for (int p = 1; p <= maxOrder; p++) {
      // The first-order terms are exact for entries that move σ by 1.25Nε. The rest of the
      // recurrence adds (3MN + M² + M)ε to J_M, and the root divides that by 2M.
      best = Math.max(best, lowered(bounds[p - 1], 3.0 * square.order() + p + 4, matrix));
      bounds[p - 1] = best;
    }
    return bounds;
  }

  /** Returns Laguerre's bound υ, the best that J₁ and J₂ allow. */
  public static double laguerre(Bidiagonal matrix) {
    Entries square = SquareForm.square(Entries.of(matrix));
    int n = square.order();
    SecondOrderTraces traces = SecondOrderTraces.of(square);
    if (traces != null) {
      return lowered(Math.sqrt(Laguerre.bound(n, traces.first(), traces.second())), 2, matrix);
    }
    return SquareForm.isSingular(square)
        ? 0
        : lowered(ScaledTraces.of(square, 2, true).laguerreSquared(n).sqrt(), 2, matrix);
  }

  /** Returns Johnson's bound: the least |b[i]| − (|c[i − 1]| + |c[i]|)/2, or 0. */
  public static double johnson(Bidiagonal matrix) {
    Entries square = SquareForm.square(Entries.of(matrix));
    int n = square.order();
    double least = Double.MAX_VALUE;
    double above = 0;
    for (int i = 0; i < n && least > 0; i++) {
      double below = i < n - 1 ? square.exactE(i).scaled(-2).sqrt() : 0;
      double margin =
          Math.min(Double.MAX_VALUE, square.exactQ(i).sqrt()) * (1 - EPSILON)
              - (above + below) * (1 + 2 * EPSILON);
      least = Math.min(least, margin);
      above = below;
    }
    return lowered(least, 1, matrix);
  }

  /**
   * Lowers a bound by so many ε, by the error of making a wide matrix square, and past any
   * underflow.
   */
  private static double lowered(double bound, double epsilons, Bidiagonal matrix) {
    double total = epsilons + (matrix.isWide() ? 2.0 * matrix.order() : 0);
    return Math.max(
        0, Math.min(bound, Double.MAX_VALUE) * (1 - total * EPSILON) - 3 * Double.MIN_VALUE);
  }
}
