package dev.svals.bounds.internal.traces;

import dev.svals.bounds.internal.entries.Entries;
import dev.svals.core.internal.arithmetic.Wide;
import dev.svals.core.internal.input.Checks;

/**
 * The traces κᵖ·J_p for p = 1 … M, with κ so near λ_min that none leaves the range of a double.
 *
 * <p>This is the general recurrence of Yamashita, Kimura and Yamamoto with its factorials divided
 * out, so it gives J_p itself (their Algorithm 1 as printed gives (p − 1)!·J_p). Each g[p] is also
 * kept relative to g[1], so that the factor F = e/q, which can overflow, never appears alone.
 */
public final class ScaledTraces {
  /** With κ = θ_m² and M ≤ 8m, κᴹ·J_M ≥ n⁻⁸. */
  private static final int ORDER_GROWTH = 8;

  private final Wide kappa;
  private final double[] traces;

  private ScaledTraces(Entries matrix, int maxOrder, boolean downward, Wide kappa) {
    this.kappa = kappa;
    this.traces = recur(new FirstOrderTerms(matrix, downward), maxOrder, kappa);
  }

  /** Computes the traces of a square, non-empty matrix without a zero on its diagonal. */
  public static ScaledTraces of(Entries matrix, int maxOrder, boolean downward) {
    if (maxOrder > ORDER_GROWTH) {
      int coarse = (maxOrder + ORDER_GROWTH - 1) / ORDER_GROWTH;
      return new ScaledTraces(
          matrix, maxOrder, downward, of(matrix, coarse, downward).thetaSquared(coarse));
    }
    // The largest g is between 1/(n·λ_min) and 1/λ_min.
    long largest = Long.MIN_VALUE;
    for (FirstOrderTerms rows = new FirstOrderTerms(matrix, downward); rows.next(); ) {
      largest = Math.max(largest, rows.term().exponent());
    }
    return new ScaledTraces(matrix, maxOrder, downward, Wide.ONE.scaled(-largest));
  }

  /** Returns J_p. */
  public Wide trace(int p) {
    Wide trace = Wide.of(traces[p]);
    for (int k = 0; k < p; k++) {
      trace = trace.over(kappa);
    }
    return trace;
  }

  /** Returns J_p^(−1/p). */
  public Wide thetaSquared(int p) {
    // Taking the power of two out first keeps the rounding of 1/p from being magnified.
    int whole = Math.getExponent(traces[p]) / p;
    double root = Math.pow(Math.scalb(traces[p], -whole * p), -1.0 / p);
    return kappa.times(Wide.of(root)).scaled(-whole);
  }

  /** Returns a lower bound of λ_min by Laguerre's formula; needs M ≥ 2. */
  public Wide laguerreSquared(int order) {
    return kappa.times(Wide.of(Laguerre.bound(order, traces[1], traces[2])));
  }

  private static double[] recur(FirstOrderTerms rows, int maxOrder, Wide kappa) {
    double[] traces = new double[maxOrder + 1];
    double[] gamma = new double[maxOrder + 1]; // g[p]/g[1]
    double[] previous = new double[maxOrder + 1];
    double[] terms = new double[maxOrder + 1]; // the paper's G[p]
    double previousG = 0;
    while (rows.next()) {
      Checks.stopIfInterrupted();
      double g = rows.termTimes(kappa);
      double inherited = rows.inherited();
      gamma[1] = 1;
      terms[1] = g;
      traces[1] += g;
      for (int p = 2; p <= maxOrder; p++) {
        gamma[p] =
            inherited * (previous[p] + previousG * previous[p - 1])
                + previousG * convolve(previous, gamma, p, p - 2);
        terms[p] = g * (p * gamma[p] + convolve(gamma, terms, p, p - 1));
        traces[p] += terms[p];
      }
      double[] spare = previous;
      previous = gamma;
      gamma = spare;
      previousG = g;
    }
    return traces;
  }

  /** Returns Σ x[k]·y[p − k] for k = 1 … last. */
  private static double convolve(double[] x, double[] y, int p, int last) {
    double sum = 0;
    for (int k = 1; k <= last; k++) {
      sum += x[k] * y[p - k];
    }
    return sum;
  }
}
