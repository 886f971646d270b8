package dev.svals.solver.internal.bisection;

import dev.svals.bounds.internal.entries.Entries;
import dev.svals.core.internal.arithmetic.Wide;

/**
 * Row-by-row scaling of a Sturm count, for shifts too far below the largest entry for one scale to
 * serve all rows.
 *
 * <p>Each row gets a power of two of its own, which keeps s near 1. It is predicted by the same
 * transform at the shift −μ, in which nothing cancels. docs/accuracy.md says why what still leaves
 * the range of a double cannot matter.
 */
final class RowScaling implements RowFeed {
  /** Shifts within one band of so many powers of two share their scales. */
  private static final int BAND = 64;

  /** A q that is further above s than this power of two is lowered to it, and its e alike. */
  private static final int HIGHEST_Q = 200;

  private final Entries matrix;
  private final long shiftExponent;
  private final CountBatch batch;
  private long exponent;
  private double predicted = 1;

  /** Feeds a batch whose shifts were divided by this power of two. */
  RowScaling(Entries matrix, long shiftExponent, CountBatch batch) {
    this.matrix = matrix;
    this.shiftExponent = shiftExponent;
    this.batch = batch;
    this.exponent = shiftExponent;
  }

  /** Returns the power of two that is taken out of a shift: the middle of its band. */
  static long exponentFor(Wide shift) {
    return Math.floorDiv(shift.exponent(), BAND) * BAND + BAND / 2;
  }

  @Override
  public long exponent() {
    return exponent;
  }

  @Override
  public void advance(int from, int to) {
    for (int i = from; i < to; i++) {
      advance(matrix.paddedQ(i), matrix.paddedE(i));
    }
  }

  @Override
  public void advance(Wide q, Wide e) {
    long excess = q.high() == 0 ? 0 : Math.max(0, q.exponent() - exponent - HIGHEST_Q);
    batch.q = scaled(q.high(), q.exponent() - exponent - excess);
    batch.qLow = scaled(q.low(), q.exponent() - exponent - excess);
    double t = predicted / (batch.q + predicted);
    long carried = Math.getExponent(e.high() * t) + e.exponent() - excess;
    exponent = e.high() == 0 ? shiftExponent : Math.max(shiftExponent, carried);
    batch.e = scaled(e.high(), e.exponent() - exponent - excess);
    batch.eLow = scaled(e.low(), e.exponent() - exponent - excess);
    batch.weight = scaled(1, shiftExponent - exponent);
    predicted = batch.e * t + batch.weight;
    batch.advance();
  }

  /** Returns mantissa·2^power, flushed to zero well before it would be subnormal. */
  private static double scaled(double mantissa, long power) {
    return power < -2 * HIGHEST_Q ? 0 : Wide.scale(mantissa, power);
  }
}
