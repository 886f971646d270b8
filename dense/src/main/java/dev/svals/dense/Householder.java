package dev.svals.dense;

/** The reflection I − τ·v·vᵀ, with v = (1, x/pivot), that takes (α, x) to (β, 0). */
final class Householder {
  private Householder() {}

  /** Whether x, with this sum of squares, is so small that it is dropped and not reflected. */
  static boolean isNegligible(double squares) {
    return squares < Scale.NEGLIGIBLE * Scale.NEGLIGIBLE;
  }

  /** Returns β, with the sign that keeps pivot = α − β from cancelling. Then τ = −pivot/β. */
  static double beta(double alpha, double squares) {
    return -Math.copySign(Math.sqrt(alpha * alpha + squares), alpha);
  }
}
