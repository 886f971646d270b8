package dev.svals.solver.internal.qd;

/**
 * When an entry of a shifted qd array may be dropped. Every eigenvalue is at least the shift S, so
 * a change of εS is a relative change of at most ε.
 */
public final class Negligible {
  public static final double EPSILON = 0x1p-52;

  /** An e below ε²·d is a factor I + E on the matrix with ‖E‖ ≤ ε (Demmel and Kahan). */
  public static final double EPSILON_SQUARED = EPSILON * EPSILON;

  private Negligible() {}

  /**
   * Whether a square x can go. Dropping it changes BᵀB or BBᵀ by x on the diagonal and by
   * √(x·neighbour) off it, so both at most εS will do. So will x ≤ ε²S, a change of ε√S in B.
   */
  public static boolean beside(double x, double neighbour, double shift) {
    double tolerance = EPSILON * shift;
    return x <= tolerance && (x * neighbour <= tolerance * tolerance || x <= EPSILON * tolerance);
  }

  /** Whether e[i] can go, given the pivot d of an unshifted sweep, from either end, next to it. */
  public static boolean link(double[] q, double[] e, int i, double d, double shift) {
    return e[i] <= EPSILON_SQUARED * d || beside(e[i], Math.min(q[i], q[i + 1]), shift);
  }
}
