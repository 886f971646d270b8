package dev.svals.dense.internal.blas;

import dev.svals.core.internal.runtime.Platform;
import dev.svals.core.internal.runtime.Span;
import java.util.Arrays;

/**
 * Dot products of three vectors with many rows (a DGEMM with three columns), in 3 × 3 register
 * blocks; a fourth row would not fit the registers, and halve the speed. As in {@link Dots}, terms
 * are summed in runs, and the runs with compensation.
 */
public final class BlockDots {
  private static final int RUN = 64;
  private static final int HEIGHT = 3;

  private BlockDots() {}

  /** Sets sums[3·i + c] = rows[i]·x[c] over some columns, for the rows i of a span. */
  public static void of(double[][] rows, Span which, double[][] x, Span columns, double[] sums) {
    double[] state = new double[2 * 3 * HEIGHT];
    for (int i = which.from(); i < which.to(); i += HEIGHT) {
      Arrays.fill(state, 0);
      dotThreeRows(rows, new Span(i, which.to()), x, columns, state);
      for (int k = 0; k < 3 * Math.min(HEIGHT, which.to() - i); k++) {
        sums[3 * i + k] = state[2 * k] + state[2 * k + 1];
      }
    }
  }

  /** Where fewer than three rows are left, the last one is repeated. */
  private static void dotThreeRows(
      double[][] rows, Span left, double[][] x, Span columns, double[] state) {
    int i = left.from();
    int last = left.to() - 1;
    double[] r0 = rows[i];
    double[] r1 = rows[Math.min(last, i + 1)];
    double[] r2 = rows[Math.min(last, i + 2)];
    double[] x0 = x[0];
    double[] x1 = x[1];
    double[] x2 = x[2];
    for (int start = columns.from(), to = columns.to(); start < to; start += RUN) {
      double s00 = state[1];
      double s01 = state[3];
      double s02 = state[5];
      double s10 = state[7];
      double s11 = state[9];
      double s12 = state[11];
      double s20 = state[13];
      double s21 = state[15];
      double s22 = state[17];
      for (int j = start, stop = Math.min(to, start + RUN); j < stop; j++) {
        double y0 = x0[j];
        double y1 = x1[j];
        double y2 = x2[j];
        s00 = Platform.plusProduct(s00, r0[j], y0);
        s01 = Platform.plusProduct(s01, r0[j], y1);
        s02 = Platform.plusProduct(s02, r0[j], y2);
        s10 = Platform.plusProduct(s10, r1[j], y0);
        s11 = Platform.plusProduct(s11, r1[j], y1);
        s12 = Platform.plusProduct(s12, r1[j], y2);
        s20 = Platform.plusProduct(s20, r2[j], y0);
        s21 = Platform.plusProduct(s21, r2[j], y1);
        s22 = Platform.plusProduct(s22, r2[j], y2);
      }
      addCompensated(state, 0, s00);
      addCompensated(state, 2, s01);
      addCompensated(state, 4, s02);
      addCompensated(state, 6, s10);
      addCompensated(state, 8, s11);
      addCompensated(state, 10, s12);
      addCompensated(state, 12, s20);
      addCompensated(state, 14, s21);
      addCompensated(state, 16, s22);
    }
  }

  /** Kahan's summation: adds a partial sum to state[at], and leaves the compensation after it. */
  private static void addCompensated(double[] state, int at, double run) {
    double before = state[at];
    double after = before + run;
    state[at] = after;
    state[at + 1] = run - (after - before);
  }
}
