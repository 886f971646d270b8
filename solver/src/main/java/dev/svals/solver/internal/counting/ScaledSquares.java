package dev.svals.solver.internal.counting;

import dev.svals.bounds.internal.arithmetic.Wide;
import dev.svals.bounds.internal.entries.Entries;

/**
 * The qd array of a matrix in double-double, scaled so that its largest entry is near 2⁴⁰⁰. A wide
 * matrix gets a last row of zeros.
 */
final class ScaledSquares {
  /** The kernels count at any shift from here up to the norm without overflow or underflow. */
  static final double LEAST_SHIFT = 0x1p-400;

  private static final int TOP_EXPONENT = 400;

  /** Below the square of the least double. */
  private static final int LEAST_EXPONENT = -2200;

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

  ScaledSquares(Entries matrix) {
    int rows = matrix.paddedOrder();
    q = new double[rows];
    e = new double[rows];
    qLow = new double[rows];
    eLow = new double[rows];
    long largest = LEAST_EXPONENT;
    for (int i = 0; i < rows; i++) {
      largest = Math.max(largest, Math.max(place(matrix.paddedQ(i)), place(matrix.paddedE(i))));
    }
    exponent = (int) (largest - TOP_EXPONENT) & ~1;
    for (int i = 0; i < rows; i++) {
      store(matrix.paddedQ(i), q, qLow, i);
      store(matrix.paddedE(i), e, eLow, i);
    }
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

  private static long place(Wide square) {
    return square.high() == 0 ? LEAST_EXPONENT : square.exponent();
  }

  private void store(Wide square, double[] high, double[] low, int i) {
    high[i] = Wide.scale(square.high(), square.exponent() - exponent);
    low[i] = Wide.scale(square.low(), square.exponent() - exponent);
  }
}
