package dev.svals.solver.internal.counting;

import dev.svals.bounds.internal.entries.Entries;
import dev.svals.core.internal.arithmetic.Wide;

/**
 * Feeds a batch whose shifts are too far below the largest entry for one scale to serve all rows.
 *
 * <p>Each row gets a power of two of its own, which keeps s near 1. It is foretold by the same
 * transform at the shift −μ, in which nothing cancels. docs/accuracy.md says why what still leaves
 * the range of a double cannot matter.
 */
final class RescaledRows {
  /** Shifts within one band of so many powers of two share their scales. */
  private static final int BAND = 64;

  /** A q that is further above s than this power of two is lowered to it, and its e alike. */
  private static final int HIGHEST_Q = 200;

  private RescaledRows() {}

  /** Returns the power of two that is taken out of a shift: the middle of its band. */
  static long exponentFor(Wide shift) {
    return Math.floorDiv(shift.exponent(), BAND) * BAND + BAND / 2;
  }

  /** Feeds the first rows of a matrix to shifts from which this power of two is taken out. */
  static void feed(Entries matrix, int rows, long shiftExponent, CountBatch batch) {
    long exponent = shiftExponent;
    double envelope = 1;
    for (int i = 0; i < rows; i++) {
      Wide q = matrix.paddedQ(i);
      Wide e = matrix.paddedE(i);
      long excess = q.high() == 0 ? 0 : Math.max(0, q.exponent() - exponent - HIGHEST_Q);
      batch.q = scaled(q.high(), q.exponent() - exponent - excess);
      batch.qLow = scaled(q.low(), q.exponent() - exponent - excess);
      double t = envelope / (batch.q + envelope);
      long carried = Math.getExponent(e.high() * t) + e.exponent() - excess;
      exponent = e.high() == 0 ? shiftExponent : Math.max(shiftExponent, carried);
      batch.e = scaled(e.high(), e.exponent() - exponent - excess);
      batch.eLow = scaled(e.low(), e.exponent() - exponent - excess);
      batch.weight = scaled(1, shiftExponent - exponent);
      envelope = batch.e * t + batch.weight;
      batch.advance();
    }
  }

  /** What is so far below 1 becomes zero, which keeps subnormal numbers out. */
  private static double scaled(double mantissa, long power) {
    return power < -2 * HIGHEST_Q ? 0 : Wide.scale(mantissa, power);
  }
}
