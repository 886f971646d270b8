package dev.svals.solver;

import dev.svals.bounds.Bidiagonal;
import dev.svals.bounds.internal.Exact;
import dev.svals.bounds.internal.Wide;

/**
 * The qd array of a matrix in double-double, scaled so that its largest entry is near 2⁴⁰⁰. A wide
 * matrix gets a last row of zeros.
 */
final class ScaledSquares {
  /** The kernels count at any shift from here up to the norm without overflow or underflow. */
  static final double LEAST_SHIFT = 0x1p-400;

  private static final int TOP_EXPONENT = 400;

  /** A sum of q and another double is zero or above 2⁻⁵⁴·q, so this moves only a zero pivot. */
  private static final double RELATIVE_NUDGE = 0x1p-110;

  /** The nudge where q is zero: nothing beside the least shift. */
  private static final double ABSOLUTE_NUDGE = 0x1p-700;

  final double[] q;
  final double[] qLow;
  final double[] e;
  final double[] eLow;

  /** The power of two that was taken out of the squares; even. */
  final int exponent;

  ScaledSquares(Bidiagonal matrix) {
    int rows = matrix.order() + (matrix.isWide() ? 1 : 0);
    boolean qd = matrix.isQdArray();
    q = new double[rows];
    e = new double[rows];
    qLow = new double[rows];
    eLow = new double[rows];
    double largest = 0;
    for (int i = 0; i < matrix.order(); i++) {
      q[i] = qd ? matrix.q(i) : Math.abs(matrix.diagonal(i));
      e[i] = i == rows - 1 ? 0 : qd ? matrix.e(i) : Math.abs(matrix.superdiagonal(i));
      largest = Math.max(largest, Math.max(q[i], e[i]));
    }
    exponent = (int) (Wide.of(largest).exponent() * (qd ? 1 : 2) - TOP_EXPONENT) & ~1;
    scale(q, qLow, qd);
    scale(e, eLow, qd);
  }

  /** Returns the positive pivot that stands in for a zero one in a row with this q. */
  static double nudge(double q) {
    return q * RELATIVE_NUDGE + ABSOLUTE_NUDGE;
  }

  /**
   * Returns a number above every eigenvalue: entries are below 2⁴⁰², and λ_max ≤ 4 × the largest.
   */
  static double ceiling() {
    return Math.scalb(1.0, TOP_EXPONENT + 6);
  }

  private void scale(double[] high, double[] low, boolean squared) {
    for (int i = 0; i < high.length; i++) {
      double x = Wide.scale(high[i], squared ? -exponent : -exponent / 2);
      high[i] = squared ? x : x * x;
      low[i] = squared ? 0 : Exact.productError(x, x, high[i]);
    }
  }
}
