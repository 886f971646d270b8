package dev.svals.dense.internal.complex;

import dev.svals.core.internal.runtime.Platform;
import dev.svals.core.internal.runtime.Span;
import java.util.Arrays;

/**
 * Complex dot products (ZDOTC) of a split row with three others at a time, by the 3M method. Terms
 * are summed in runs, and the runs with compensation. An instance serves one thread.
 */
final class ComplexDots {
  /** The real rows that are summed side by side. Their nine sums fill the registers. */
  private static final int GROUP = 6;

  private final int run;

  /** The sums of a group, and after them their compensations. */
  private final double[] state = new double[2 * GROUP];

  /** Sums this many terms plainly. Where they all round one way, that errs by about as many ε. */
  ComplexDots(int run) {
    this.run = run;
  }

  /**
   * Sets sums[i] + i·sums[i + 1] to the product of the conjugate of the row of x at p with the row
   * at i, over some columns, for the even i of a span.
   */
  void of(double[][] x, int p, double[][] rows, Span which, Span columns, double[] sums) {
    for (int i = which.from(); i < which.to(); i += GROUP) {
      Arrays.fill(state, 0);
      for (int from = columns.from(); from < columns.to(); from += run) {
        dotThreeRows(
            x[p], x[p + 1], rows, i, which.to() - 2, from, Math.min(columns.to(), from + run));
      }
      for (int k = 0; k < Math.min(GROUP, which.to() - i); k++) {
        sums[i + k] = state[k] + state[GROUP + k];
      }
    }
  }

  /** Where fewer than three rows are left, the last one is repeated. */
  private void dotThreeRows(
      double[] re, double[] im, double[][] rows, int i, int last, int from, int to) {
    double[] a0 = rows[i];
    double[] b0 = rows[i + 1];
    double[] a1 = rows[Math.min(last, i + 2)];
    double[] b1 = rows[Math.min(last, i + 2) + 1];
    double[] a2 = rows[Math.min(last, i + 4)];
    double[] b2 = rows[Math.min(last, i + 4) + 1];

    double p0 = 0;
    double q0 = 0;
    double r0 = 0;
    double p1 = 0;
    double q1 = 0;
    double r1 = 0;
    double p2 = 0;
    double q2 = 0;
    double r2 = 0;
    for (int j = from; j < to; j++) {
      double c = re[j];
      double d = im[j];
      double difference = c - d;
      p0 = Platform.plusProduct(p0, a0[j], c);
      q0 = Platform.plusProduct(q0, b0[j], d);
      r0 = Platform.plusProduct(r0, a0[j] + b0[j], difference);
      p1 = Platform.plusProduct(p1, a1[j], c);
      q1 = Platform.plusProduct(q1, b1[j], d);
      r1 = Platform.plusProduct(r1, a1[j] + b1[j], difference);
      p2 = Platform.plusProduct(p2, a2[j], c);
      q2 = Platform.plusProduct(q2, b2[j], d);
      r2 = Platform.plusProduct(r2, a2[j] + b2[j], difference);
    }
    addCompensated(0, p0 + q0);
    addCompensated(1, r0 - (p0 - q0));
    addCompensated(2, p1 + q1);
    addCompensated(3, r1 - (p1 - q1));
    addCompensated(4, p2 + q2);
    addCompensated(5, r2 - (p2 - q2));
  }

  /** Kahan's summation. */
  private void addCompensated(int k, double sum) {
    double term = sum + state[GROUP + k];
    double before = state[k];
    double after = before + term;
    state[k] = after;
    state[GROUP + k] = term - (after - before);
  }
}
