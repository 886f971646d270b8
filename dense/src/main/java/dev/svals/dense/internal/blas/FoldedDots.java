package dev.svals.dense.internal.blas;

import dev.svals.core.internal.arithmetic.Exact;
import dev.svals.core.internal.runtime.Platform;
import java.util.Arrays;

/**
 * Dot products of one vector with long rows (DGEMV), mostly in vector loops. C2 does not vectorise
 * a sum along an array, but it does vectorise adding the three thirds of a run entry by entry,
 * which leaves a third of the additions. Runs are summed with compensation, as in {@link Dots},
 * which takes what is left over. An instance serves one thread.
 */
public final class FoldedDots {
  /**
   * The loop is vectorised only with offsets that are constant whole vectors, and at most three.
   */
  private static final int THIRD = 160;

  private static final int RUN = 3 * THIRD;

  private double[] folded = {};
  private double[] lost = {};

  /** Sets sums[i] = x·rows[i] over some columns, for so many first rows. */
  public void of(double[] x, double[][] rows, int count, int from, int to, double[] sums) {
    int start = from + (to - from) % RUN;
    Dots.of(x, rows, 0, count, from, start, sums);
    if (start == to) {
      return;
    }
    folded = folded.length < to ? Rows.allocate(to) : folded;
    lost = lost.length < count ? new double[count] : lost;
    Arrays.fill(lost, 0);
    for (; start < to; start += RUN) {
      for (int i = 0; i < count; i++) {
        fold(x, rows[i], folded, start, start + THIRD);
        double run = total(folded, start);
        double next = sums[i] + run;
        lost[i] += Exact.sumError(sums[i], run, next);
        sums[i] = next;
      }
    }
    Rows.addMultiple(sums, 1, lost, 0, count);
  }

  private static void fold(double[] x, double[] y, double[] folded, int from, int to) {
    for (int j = from; j < to; j++) {
      double sum = x[j] * y[j];
      sum = Platform.plusProduct(sum, x[j + THIRD], y[j + THIRD]);
      folded[j] = Platform.plusProduct(sum, x[j + 2 * THIRD], y[j + 2 * THIRD]);
    }
  }

  /** Sums a third, with fewer roundings in a row than a run of {@link Dots} has. */
  private static double total(double[] x, int from) {
    double even = 0;
    double odd = 0;
    for (int j = from; j < from + THIRD; j += 32) {
      even += (four(x, j) + four(x, j + 4)) + (four(x, j + 8) + four(x, j + 12));
      odd += (four(x, j + 16) + four(x, j + 20)) + (four(x, j + 24) + four(x, j + 28));
    }
    return even + odd;
  }

  private static double four(double[] x, int j) {
    return (x[j] + x[j + 1]) + (x[j + 2] + x[j + 3]);
  }
}
