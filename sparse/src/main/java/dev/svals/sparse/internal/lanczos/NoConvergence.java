package dev.svals.sparse.internal.lanczos;

import java.util.Locale;

/** Thrown when the Lanczos steps for the largest values run out. */
public final class NoConvergence extends ArithmeticException {
  private static final long serialVersionUID = 1;

  NoConvergence(long products, double residual, double tolerance) {
    super(
        String.format(
            Locale.ROOT,
            "no convergence: after %d products the largest values lie too close to the next ones to"
                + " tell, and have residuals of up to %.1e of the largest%s",
            products,
            residual,
            tolerance < 1
                ? String.format(Locale.ROOT, "; a tolerance of %.0e would have served", tolerance)
                : ""));
  }
}
