package dev.svals.bounds.internal.traces;

import static dev.svals.core.internal.arithmetic.Rounding.EPSILON;

/** Laguerre's lower bound of the least eigenvalue, from the traces J₁ and J₂. */
public final class Laguerre {

  private Laguerre() {}

  /**
   * Returns υ² = n / (J₁·(1 + √((n − 1)(n·J₂/J₁² − 1)))), lowered so that rounding cannot lift it
   * above λ_min.
   *
   * <p>The traces are sums of positive terms: J₁ is within (3n + 2)ε and J₂ within (12n + 20)ε. In
   * a tight cluster the difference under the root is nothing but that error, so it is pushed up by
   * it.
   */
  public static double bound(int n, double first, double second) {
    double ratio = n * (second / first / first) * (1 + (18.0 * n + 28) * EPSILON);
    double spread = Math.sqrt((n - 1) * Math.max(0, ratio - 1));
    return n / (first * (1 + spread)) * (1 - (3.0 * n + 8) * EPSILON);
  }
}
