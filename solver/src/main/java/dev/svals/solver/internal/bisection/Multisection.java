package dev.svals.solver.internal.bisection;

import dev.svals.core.internal.runtime.Execution;
import dev.svals.core.internal.runtime.Span;

/**
 * Finds consecutive values by Sturm counts alone, cutting each bracket at one or more points.
 * LAPACK's DSTEBZ and DLARRB bisect likewise.
 */
public final class Multisection {
  /** Brackets this many doubles wide are left to the {@link Refiner}'s Newton step. */
  private static final long NARROW = 64;

  /** So many points take little longer than one. */
  private static final int POINTS = 32;

  /** A bracket this many doubles wide spans several scales of {@link RowScaling}. */
  private static final long MANY_SCALES = 1L << 57;

  private Multisection() {}

  /** Returns the values at these indices, ascending, as well as counts in double can tell. */
  public static double[] find(SturmCounter counter, Span span, Execution execution) {
    Brackets brackets = new Brackets(counter, span);
    double[] points = new double[span.size() + POINTS];
    for (int size = place(brackets, counter.leastUniformPoint(), points);
        size > 0;
        size = place(brackets, counter.leastUniformPoint(), points)) {
      CountPoints probes = new CountPoints(points, size);
      counter.count(probes, CountMode.DOUBLE, execution.team());
      brackets.narrow(probes);
      long widest = 0;
      for (int i = 0; i < span.size(); i++) {
        widest = Math.max(widest, brackets.width(i));
      }
      execution.report(Long.numberOfLeadingZeros(widest) / (double) Long.SIZE);
    }
    execution.report(1);
    double[] values = new double[span.size()];
    for (int i = 0; i < values.length; i++) {
      values[i] = brackets.middle(i);
    }
    return values;
  }

  /** Spreads points evenly over each open bracket, a share for each value in it. */
  private static int place(Brackets brackets, double leastUniformPoint, double[] points) {
    int values = brackets.lower.length;
    int share = Math.max(1, POINTS / Math.max(1, values));
    int size = 0;
    int next;
    for (int i = 0; i < values; i = next) {
      next = i + 1;
      while (next < values
          && brackets.lower[next] == brackets.lower[i]
          && brackets.upper[next] == brackets.upper[i]) {
        next++;
      }
      if (brackets.width(i) <= NARROW) {
        continue;
      }
      if (brackets.lower[i] < leastUniformPoint && leastUniformPoint < brackets.upper[i]) {
        points[size++] = leastUniformPoint;
        continue;
      }
      // Points of different scales do not share a batch, so there plain bisection is cheapest.
      boolean scattered = brackets.upper[i] <= leastUniformPoint && brackets.width(i) > MANY_SCALES;
      int cuts = (int) Math.min((long) (next - i) * (scattered ? 1 : share), brackets.width(i) - 1);
      for (int cut = 1; cut <= cuts; cut++) {
        points[size++] =
            Brackets.atOrdinal(
                Brackets.ordinal(brackets.lower[i]) + brackets.width(i) / (cuts + 1) * cut);
      }
    }
    return size;
  }
}
