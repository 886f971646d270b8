package dev.svals.dense.internal.householder;

/**
 * Generates the Householder reflector I − τ·v·vᵀ, with v = (1, x/pivot), that takes (α, x) to (β,
 * 0), like DLARFG.
 */
public final class Householder {
  private Householder() {}

  /** Returns β, with the sign that keeps pivot = α − β from cancelling. Then τ = −pivot/β. */
  public static double beta(double alpha, double squares) {
    return -Math.copySign(Math.sqrt(alpha * alpha + squares), alpha);
  }
}
