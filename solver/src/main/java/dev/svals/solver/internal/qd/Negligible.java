package dev.svals.solver.internal.qd;

import static dev.svals.core.internal.arithmetic.Rounding.EPSILON;

/**
 * When an entry of a shifted qd array may be dropped. Every eigenvalue is at least the shift S, so
 * a change within the slack, which is the segment's tolerance times S, is a small relative one.
 */
public final class Negligible {

  /** An e below ε²·d is a factor I + E on the matrix with ‖E‖ ≤ ε (Demmel and Kahan). */
  public static final double EPSILON_SQUARED = EPSILON * EPSILON;

  private Negligible() {}

  /**
   * Whether a square x can go. Dropping it changes BᵀB or BBᵀ by x on the diagonal and by
   * √(x·neighbour) off it, so both within the slack will do. So will x ≤ ε·slack, which changes B
   * by about ε√S.
   */
  public static boolean beside(double x, double neighbour, double slack) {
    return x <= slack && (x * neighbour <= slack * slack || x <= EPSILON * slack);
  }

  /** Whether e[i] can go, given the pivot d of an unshifted sweep, from either end, next to it. */
  public static boolean link(double[] q, double[] e, int i, double d, double slack) {
    return e[i] <= EPSILON_SQUARED * d || beside(e[i], q[i] < q[i + 1] ? q[i] : q[i + 1], slack);
  }
}
