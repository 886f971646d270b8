package dev.svals.dense.internal.blas;

import dev.svals.core.internal.arithmetic.Exact;

/**
 * Dot products of one vector with several rows (DGEMV). Terms are summed in short runs, and the
 * runs with compensation, so the error does not grow with the length even where all terms round one
 * way.
 */
public final class Dots {
  /** Two partial sums share a run: 16 terms, and at most 8 ε, each. */
  private static final int RUN = 32;

  private Dots() {}

  /** Sets sums[i] = x·rows[i] over some columns, for i from first to end − 1. */
  public static void of(
      double[] x, double[][] rows, int first, int end, int from, int to, double[] sums) {
    for (int i = first; i < end; i += 4) {
      dotFourRows(x, rows, i, end - 1, from, to, sums);
    }
  }

  /** Returns the compensated sum of entry j of some partial results. */
  public static double total(double[][] partials, int j) {
    double sum = 0;
    double compensation = 0;
    for (double[] partial : partials) {
      double next = sum + partial[j];
      compensation += Exact.sumError(sum, partial[j], next);
      sum = next;
    }
    return sum + compensation;
  }

  /** Where fewer than four rows are left, the last one is repeated. */
  private static void dotFourRows(
      double[] x, double[][] rows, int i, int last, int from, int to, double[] sums) {
    double[] r0 = rows[i];
    double[] r1 = rows[Math.min(last, i + 1)];
    double[] r2 = rows[Math.min(last, i + 2)];
    double[] r3 = rows[Math.min(last, i + 3)];
    int odd = (to - from) & 1;
    double head = odd == 0 ? 0 : x[from];
    int at = Math.max(0, Math.min(from, to - 1));
    double s0 = head * r0[at];
    double s1 = head * r1[at];
    double s2 = head * r2[at];
    double s3 = head * r3[at];
    double lost0 = 0;
    double lost1 = 0;
    double lost2 = 0;
    double lost3 = 0;
    for (int start = from + odd; start < to; start += RUN) {
      // Kahan's summation: each run starts from the rounding error of the previous sum.
      double a0 = lost0;
      double a1 = lost1;
      double a2 = lost2;
      double a3 = lost3;
      double b0 = 0;
      double b1 = 0;
      double b2 = 0;
      double b3 = 0;
      for (int j = start, stop = Math.min(to, start + RUN); j < stop; j += 2) {
        double even = x[j];
        double next = x[j + 1];
        a0 += even * r0[j];
        a1 += even * r1[j];
        a2 += even * r2[j];
        a3 += even * r3[j];
        b0 += next * r0[j + 1];
        b1 += next * r1[j + 1];
        b2 += next * r2[j + 1];
        b3 += next * r3[j + 1];
      }
      a0 += b0;
      a1 += b1;
      a2 += b2;
      a3 += b3;
      lost0 = a0 - ((s0 + a0) - s0);
      lost1 = a1 - ((s1 + a1) - s1);
      lost2 = a2 - ((s2 + a2) - s2);
      lost3 = a3 - ((s3 + a3) - s3);
      s0 += a0;
      s1 += a1;
      s2 += a2;
      s3 += a3;
    }
    sums[Math.min(last, i + 3)] = s3;
    sums[Math.min(last, i + 2)] = s2;
    sums[Math.min(last, i + 1)] = s1;
    sums[i] = s0;
  }
}
