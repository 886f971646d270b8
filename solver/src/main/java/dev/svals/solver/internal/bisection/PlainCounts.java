package dev.svals.solver.internal.bisection;

import dev.svals.core.internal.arithmetic.Exact;
import dev.svals.core.internal.runtime.Platform;

/**
 * The plain kernel of the Sturm counts: one row of a {@link CountBatch}, in loops over its shifts.
 * They have no branch, and are cut so short that C2 vectorises each by itself.
 */
final class PlainCounts {
  private PlainCounts() {}

  static void advance(CountBatch batch, CountMode mode) {
    if (mode == CountMode.DOUBLE_DOUBLE) {
      addQ(batch);
      Exact.normalize(batch.second, batch.third, 0, batch.size);
      invert(batch);
      divide(batch);
      multiplyByE(batch);
      subtractShift(batch);
      Exact.normalize(batch.s, batch.sLow, 0, batch.size);
    } else {
      transform(batch);
    }
    if (mode != CountMode.DOUBLE) {
      differentiate(batch);
    }
  }

  /** The whole transform in double. It leaves 1/D in the first work array. */
  private static void transform(CountBatch batch) {
    double[] s = batch.s;
    double[] shift = batch.shift;
    double[] signs = batch.signs;
    double[] inverses = batch.first;
    double q = batch.q;
    double e = batch.e;
    double weight = batch.weight;
    double perturbation = batch.perturbation();
    for (int j = 0, size = batch.size; j < size; j++) {
      double d = q + s[j] + perturbation;
      double inverse = 1 / d;
      s[j] = e * (s[j] * inverse) - weight * shift[j];
      signs[j] += Math.abs(d) * inverse;
      inverses[j] = inverse;
    }
  }

  /** The recurrence for J₁(μ), given 1/D in the first work array. */
  private static void differentiate(CountBatch batch) {
    double[] slope = batch.slope;
    double[] trace = batch.trace;
    double[] inverses = batch.first;
    double q = batch.q;
    double e = batch.e;
    double weight = batch.weight;
    for (int j = 0, size = batch.size; j < size; j++) {
      double inverse = inverses[j];
      double term = slope[j] * inverse;
      trace[j] += term;
      slope[j] = term * (q * inverse) * e + weight;
    }
  }

  /** D = q + s, into the second and third work arrays. */
  private static void addQ(CountBatch batch) {
    double[] s = batch.s;
    double[] sLow = batch.sLow;
    double[] high = batch.second;
    double[] low = batch.third;
    double q = batch.q;
    double qLow = batch.qLow;
    for (int j = 0, size = batch.size; j < size; j++) {
      double sum = q + s[j];
      low[j] = Exact.sumError(q, s[j], sum) + (qLow + sLow[j]);
      high[j] = sum;
    }
  }

  /** 1/D, into the first work array. */
  private static void invert(CountBatch batch) {
    double[] pivots = batch.second;
    double[] signs = batch.signs;
    double[] inverses = batch.first;
    double perturbation = batch.perturbation();
    for (int j = 0, size = batch.size; j < size; j++) {
      double d = pivots[j] + perturbation;
      double inverse = 1 / d;
      pivots[j] = d;
      inverses[j] = inverse;
      signs[j] += Math.abs(d) * inverse;
    }
  }

  /** s ← s/D. */
  private static void divide(CountBatch batch) {
    double[] s = batch.s;
    double[] sLow = batch.sLow;
    double[] inverses = batch.first;
    double[] d = batch.second;
    double[] dLow = batch.third;
    for (int j = 0, size = batch.size; j < size; j++) {
      double inverse = inverses[j];
      double t = s[j] * inverse;
      sLow[j] = ((sLow[j] - t * dLow[j]) - Platform.excess(t, d[j], s[j])) * inverse;
      s[j] = t;
    }
  }

  /** s ← e·s. */
  private static void multiplyByE(CountBatch batch) {
    double[] s = batch.s;
    double[] sLow = batch.sLow;
    double e = batch.e;
    double eLow = batch.eLow;
    for (int j = 0, size = batch.size; j < size; j++) {
      double t = s[j];
      double product = e * t;
      sLow[j] = Platform.excess(e, t, product) + (e * sLow[j] + eLow * t);
      s[j] = product;
    }
  }

  /** s ← s − μ. */
  private static void subtractShift(CountBatch batch) {
    double[] s = batch.s;
    double[] sLow = batch.sLow;
    double[] shift = batch.shift;
    double[] shiftLow = batch.shiftLow;
    double factor = -batch.weight;
    for (int j = 0, size = batch.size; j < size; j++) {
      double taken = factor * shift[j];
      double sum = s[j] + taken;
      sLow[j] = Exact.sumError(s[j], taken, sum) + (sLow[j] + factor * shiftLow[j]);
      s[j] = sum;
    }
  }
}
