package dev.svals.solver.internal.qd;

import static dev.svals.core.internal.arithmetic.Rounding.EPSILON;

/**
 * The criteria for deflation and splitting, as in LAPACK's DLASQ2 and DLASQ3. Every eigenvalue is
 * at least the sum S of the shifts, so a change within the absolute tolerance, which is a relative
 * tolerance times S, is a small relative one.
 */
public final class DeflationCriteria {

  /** An e below ε²·d is a factor I + E on the matrix with ‖E‖ ≤ ε (Demmel and Kahan). */
  public static final double EPSILON_SQUARED = EPSILON * EPSILON;

  /** The least pivot or e that a sweep divides by: with scaled entries, no quotient overflows. */
  public static final double LEAST_DIVISOR = 0x1p-600;

  private DeflationCriteria() {}

  /**
   * Whether a squared entry x is negligible. Dropping it changes BᵀB or BBᵀ by x on the diagonal
   * and by √(x·neighbour) off it, so both within the tolerance will do. So will x ≤ ε·tolerance,
   * which changes B by about ε√S.
   */
  public static boolean isNegligible(double x, double neighbour, double tolerance) {
    return x <= tolerance && (x * neighbour <= tolerance * tolerance || x <= EPSILON * tolerance);
  }

  /**
   * Whether e[i] is negligible, given the pivot d of an unshifted sweep, from either end, next to
   * it.
   */
  public static boolean splitsAt(double[] q, double[] e, int i, double d, double tolerance) {
    return e[i] <= EPSILON_SQUARED * d
        || isNegligible(e[i], q[i] < q[i + 1] ? q[i] : q[i + 1], tolerance);
  }
}
