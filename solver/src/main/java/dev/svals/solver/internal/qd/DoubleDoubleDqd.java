package dev.svals.solver.internal.qd;

import dev.svals.bounds.internal.entries.Entries;
import dev.svals.core.internal.arithmetic.Exact;
import dev.svals.core.internal.arithmetic.Wide;
import dev.svals.core.internal.runtime.Platform;
import dev.svals.core.internal.runtime.Span;
import java.util.List;

/**
 * A square qd array in double-double with separate exponents, and its unshifted (dqd) sweep. That
 * subtracts nothing and rounds near 2⁻¹⁰⁴, so the swept array can stand in for the original.
 */
public final class DoubleDoubleDqd implements Entries {
  /** Dropping every e below this share of its d moves each σ by about ε/4 (Demmel and Kahan). */
  private static final double NEGLIGIBLE = 0x1p-108;

  /** Exponents are multiples of this, so that the terms of a sum mostly share theirs. */
  private static final int STEP = 256;

  /** A mantissa is rescaled when it is further from 1 than this factor. */
  private static final double RANGE = 0x1p200;

  /** The exponent of zero: below every other, with room to add two. */
  private static final long ZERO = Long.MIN_VALUE / 4;

  /** The entries q, e, q, …, and a last e of zero. */
  private final double[] high;

  private final double[] low;
  private final long[] power;

  /** Copies a square matrix. */
  public DoubleDoubleDqd(Entries matrix) {
    high = new double[2 * matrix.order()];
    low = new double[high.length];
    power = new long[high.length];
    for (int k = 0; k < high.length; k++) {
      Wide entry = k % 2 == 0 ? matrix.paddedQ(k / 2) : matrix.paddedE(k / 2);
      long rest = entry.exponent() - nearestStep(entry.exponent());
      store(
          k,
          Wide.scale(entry.high(), rest),
          Wide.scale(entry.low(), rest),
          entry.exponent() - rest);
    }
  }

  /** Sweeps an unreduced piece once, and adds the pieces into which it falls to a list. */
  public void sweep(Span rows, List<Span> pieces) {
    int start = rows.from();
    // Each row's d takes the place of its q, until d + e replaces it.
    for (int k = 2 * start; k < 2 * rows.to() - 2; k += 2) {
      long common = Math.max(power[k], power[k + 1]);
      double dScale = factor(power[k] - common);
      double eScale = factor(power[k + 1] - common);
      double d = high[k] * dScale;
      double e = high[k + 1] * eScale;
      if (e <= NEGLIGIBLE * d) {
        store(k + 1, 0, 0, 0);
        pieces.add(new Span(start, k / 2 + 1));
        start = k / 2 + 1;
        continue;
      }
      double sum = d + e;
      double sumLow = Exact.sumError(d, e, sum) + (low[k] * dScale + low[k + 1] * eScale);
      double inverse = 1 / sum;
      double t = high[k + 2] * inverse;
      double tLow = (low[k + 2] - t * sumLow - Platform.excess(t, sum, high[k + 2])) * inverse;
      long tPower = power[k + 2] - common;
      storeProduct(k + 2, k, t, tLow, tPower);
      storeProduct(k + 1, k + 1, t, tLow, tPower);
      store(k, sum, sumLow, common);
    }
    pieces.add(new Span(start, rows.to()));
  }

  @Override
  public int order() {
    return high.length / 2;
  }

  @Override
  public boolean isWide() {
    return false;
  }

  @Override
  public Wide exactQ(int i) {
    return Wide.of(high[2 * i], low[2 * i]).scaled(power[2 * i]);
  }

  @Override
  public Wide exactE(int i) {
    return Wide.of(high[2 * i + 1], low[2 * i + 1]).scaled(power[2 * i + 1]);
  }

  /** Returns 2^bits for bits ≤ 0, or 0 where that cannot matter in a sum of two mantissas. */
  private static double factor(long bits) {
    return bits < -2 * STEP ? 0 : Wide.scale(1, bits);
  }

  private void storeProduct(int to, int from, double t, double tLow, long tPower) {
    double product = high[from] * t;
    double rest = Platform.excess(high[from], t, product) + (high[from] * tLow + low[from] * t);
    store(to, product, rest, power[from] + tPower);
  }

  private void store(int k, double mantissa, double rest, long exponent) {
    double sum = mantissa + rest;
    high[k] = sum;
    low[k] = rest - (sum - mantissa);
    power[k] = exponent;
    if (!(sum > 1 / RANGE && sum < RANGE)) {
      long step = nearestStep(Math.getExponent(sum));
      high[k] = Wide.scale(sum, -step);
      low[k] = Wide.scale(low[k], -step);
      power[k] = sum == 0 ? ZERO : exponent + step;
    }
  }

  private static long nearestStep(long exponent) {
    return (exponent + STEP / 2) & -STEP;
  }
}
