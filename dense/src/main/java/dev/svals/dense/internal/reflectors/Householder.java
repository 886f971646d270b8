package dev.svals.dense.internal.reflectors;

/** The reflection I − τ·v·vᵀ, with v = (1, x/pivot), that takes (α, x) to (β, 0). */
public final class Householder {
  /** In a matrix scaled to 1, an x with a smaller sum of squares is dropped and not reflected. */
  private static final double NEGLIGIBLE_SQUARES = 0x1p-580;

  private Householder() {}

  /** Whether x, with this sum of squares, is too small to be reflected. */
  public static boolean isNegligible(double squares) {
    return squares < NEGLIGIBLE_SQUARES;
  }

  /** Returns β, with the sign that keeps pivot = α − β from cancelling. Then τ = −pivot/β. */
  public static double beta(double alpha, double squares) {
    return -Math.copySign(Math.sqrt(alpha * alpha + squares), alpha);
  }
}
