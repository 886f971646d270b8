package dev.svals.solver.internal.counting;

import dev.svals.bounds.internal.arithmetic.Exact;

/**
 * The stationary transform of the original array, D = q + s and s ← e·s/D − μ, which has as many
 * negative pivots D as there are eigenvalues below μ. Rows are outside and shifts inside, so that
 * their divisions overlap.
 */
final class ScalarCounts {
  private ScalarCounts() {}

  /** Counts in double precision. */
  static void count(ScaledSquares array, CountBatch batch) {
    for (int j = 0; j < batch.size; j += 4) {
      countFour(array, batch, j);
    }
  }

  private static void countFour(ScaledSquares array, CountBatch batch, int j) {
    double mu0 = batch.shift[j];
    double mu1 = batch.shift[j + 1];
    double mu2 = batch.shift[j + 2];
    double mu3 = batch.shift[j + 3];
    double s0 = -mu0;
    double s1 = -mu1;
    double s2 = -mu2;
    double s3 = -mu3;
    long count0 = 0;
    long count1 = 0;
    long count2 = 0;
    long count3 = 0;
    for (int i = 0; i < array.q.length; i++) {
      double q = array.q[i];
      double e = array.e[i];
      double nudge = ScaledSquares.nudge(q);
      double d0 = q + s0 + nudge;
      double d1 = q + s1 + nudge;
      double d2 = q + s2 + nudge;
      double d3 = q + s3 + nudge;
      s0 = e * (s0 / d0) - mu0;
      s1 = e * (s1 / d1) - mu1;
      s2 = e * (s2 / d2) - mu2;
      s3 = e * (s3 / d3) - mu3;
      count0 += signBit(d0);
      count1 += signBit(d1);
      count2 += signBit(d2);
      count3 += signBit(d3);
    }
    batch.count[j] = (double) count0;
    batch.count[j + 1] = (double) count1;
    batch.count[j + 2] = (double) count2;
    batch.count[j + 3] = (double) count3;
  }

  /** Counts in double-double, and runs the recurrence for J₁(μ) beside it in double. */
  static void countPrecisely(ScaledSquares array, CountBatch batch) {
    for (int i = 0; i < array.q.length; i++) {
      double q = array.q[i];
      double e = array.e[i];
      double nudge = ScaledSquares.nudge(q);
      for (int j = 0; j < batch.size; j++) {
        double s = batch.s[j];
        double sLow = batch.sLow[j];
        // D = q + s
        double sum = q + s;
        double rest = Exact.sumError(q, s, sum) + (array.qLow[i] + sLow);
        double d = sum + rest;
        double dLow = rest - (d - sum);
        d = Math.abs(d) < nudge ? nudge : d;
        // t = s/D
        double inverse = 1 / d;
        double t = s * inverse;
        double back = t * d;
        double tLow = ((s - back) - Exact.productError(t, d, back) + (sLow - t * dLow)) * inverse;
        // s = e·t − μ
        double product = e * t;
        double productLow = Exact.productError(e, t, product) + (e * tLow + array.eLow[i] * t);
        double next = product - batch.shift[j];
        double nextLow =
            Exact.sumError(product, -batch.shift[j], next) + (productLow - batch.shiftLow[j]);
        batch.s[j] = next + nextLow;
        batch.sLow[j] = nextLow - (batch.s[j] - next);
        double term = batch.slope[j] * inverse;
        batch.trace[j] += term;
        batch.slope[j] = term * (q * inverse) * e + 1;
        batch.count[j] += (double) signBit(d);
      }
    }
  }

  private static long signBit(double x) {
    return Double.doubleToRawLongBits(x) >>> 63;
  }
}
