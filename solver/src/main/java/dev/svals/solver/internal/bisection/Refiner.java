package dev.svals.solver.internal.bisection;

import dev.svals.core.internal.runtime.Execution;
import dev.svals.core.internal.runtime.Span;
import dev.svals.core.internal.runtime.ThreadTeam;
import java.util.Arrays;

/**
 * Refinement by safeguarded Newton steps: each value ends as the nearest double, which counts in
 * double-double at the midpoints on either side of it prove.
 *
 * <p>The usual value takes three counts: at the guess, at the Newton iterate from there, and at the
 * next double. Where Newton's step fails, as in a cluster, an exponential search brackets the value
 * and bisection finds it, so every guess converges.
 */
public final class Refiner {
  /** Each stride is 2 to this power times the last. */
  private static final int STRIDE_GROWTH = 2;

  private final SturmCounter counter;
  private final Brackets brackets;
  private final double[] values;
  private final long[] strides;
  private final double[] points;

  private Refiner(SturmCounter counter, Span span, double[] values) {
    this.counter = counter;
    this.brackets = new Brackets(counter, span);
    this.values = values;
    this.strides = new long[values.length];
    this.points = new double[values.length];
    Arrays.fill(strides, 1);
  }

  /** Replaces guesses of the values at these indices, ascending, by the values. */
  public static void refine(SturmCounter counter, Span span, double[] values, Execution execution) {
    Refiner refiner = new Refiner(counter, span, values);
    for (int round = 1; refiner.advance(round == 1, execution.team()); round++) {
      execution.report(round / (round + 1.0));
    }
    for (int i = 0; i < values.length; i++) {
      values[i] = refiner.brackets.lower[i];
    }
    if (values.length > 0 && Double.isInfinite(refiner.brackets.upper[values.length - 1])) {
      int finite = counter.countBelow(Double.POSITIVE_INFINITY, execution.team());
      Arrays.fill(
          values,
          Math.min(values.length, Math.max(0, finite - span.from())),
          values.length,
          Double.POSITIVE_INFINITY);
    }
    Arrays.sort(values);
    execution.report(1);
  }

  /** Counts once for each open bracket, and returns false if there was none. */
  private boolean advance(boolean newton, ThreadTeam team) {
    int[] open = new int[values.length];
    int size = 0;
    for (int i = 0; i < values.length; i++) {
      if (brackets.width(i) > 1) {
        open[size] = i;
        points[size++] = nextPoint(i);
      }
    }
    if (size == 0) {
      return false;
    }
    CountPoints probes = new CountPoints(points, size);
    counter.count(probes, CountMode.DOUBLE_DOUBLE, team);
    brackets.narrow(probes);
    for (int k = 0; k < size; k++) {
      int i = open[k];
      int probe = Arrays.binarySearch(probes.points, points[k]);
      brackets.narrow(i, probes, probe);
      double iterate = probes.newton[probe];
      boolean near = Math.abs(iterate - points[k]) <= 0x1p-26 * points[k];
      if (newton && near && iterate >= brackets.lower[i] && iterate <= brackets.upper[i]) {
        values[i] = iterate;
      }
    }
    return true;
  }

  /** Returns the estimate if it is inside the bracket, or else a stride from the end nearer it. */
  private double nextPoint(int i) {
    double estimate = values[i];
    if (estimate > brackets.lower[i] && estimate < brackets.upper[i]) {
      return estimate;
    }
    long stride = Math.min(strides[i], brackets.width(i) / 2);
    strides[i] = Math.min(stride, Long.MAX_VALUE >> STRIDE_GROWTH) << STRIDE_GROWTH;
    return Brackets.atOrdinal(
        estimate >= brackets.upper[i]
            ? Brackets.ordinal(brackets.upper[i]) - stride
            : Brackets.ordinal(brackets.lower[i]) + stride);
  }
}
