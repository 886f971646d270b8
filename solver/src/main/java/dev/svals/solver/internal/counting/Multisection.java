package dev.svals.solver.internal.counting;

import dev.svals.solver.internal.runtime.Span;
import java.util.function.DoubleConsumer;

/** Finds a run of values from nothing but counts, cutting each bracket at one or more points. */
public final class Multisection {
  /** Brackets this many doubles wide are left to the {@link Refiner}'s Newton step. */
  private static final long NARROW = 64;

  private Multisection() {}

  /** Returns the values at these places, ascending, as well as counts in double can tell. */
  public static double[] find(SturmCounter counter, Span span, DoubleConsumer progress) {
    Brackets brackets = new Brackets(counter, span);
    double[] points = new double[span.size() + CountBatch.SIZE];
    for (int size = place(brackets, counter.fastFloor(), points);
        size > 0;
        size = place(brackets, counter.fastFloor(), points)) {
      Probes probes = new Probes(points, size);
      counter.count(probes, false);
      brackets.narrow(probes);
      long widest = 0;
      for (int i = 0; i < span.size(); i++) {
        widest = Math.max(widest, brackets.width(i));
      }
      progress.accept(Long.numberOfLeadingZeros(widest) / (double) Long.SIZE);
    }
    progress.accept(1);
    double[] values = new double[span.size()];
    for (int i = 0; i < values.length; i++) {
      values[i] = Brackets.atOrdinal(Brackets.ordinal(brackets.lower[i]) + brackets.width(i) / 2);
    }
    return values;
  }

  /** Spreads points evenly over each open bracket, a share for each value in it. */
  private static int place(Brackets brackets, double fastFloor, double[] points) {
    int values = brackets.lower.length;
    int share = Math.max(1, CountBatch.SIZE / Math.max(1, values));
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
      if (brackets.lower[i] < fastFloor && fastFloor < brackets.upper[i]) {
        points[size++] = fastFloor;
        continue;
      }
      // Slow counts do not share lanes, so there plain bisection is cheapest.
      int cuts =
          (int)
              Math.min(
                  (long) (next - i) * (brackets.upper[i] <= fastFloor ? 1 : share),
                  brackets.width(i) - 1);
      for (int cut = 1; cut <= cuts; cut++) {
        points[size++] =
            Brackets.atOrdinal(
                Brackets.ordinal(brackets.lower[i]) + brackets.width(i) / (cuts + 1) * cut);
      }
    }
    return size;
  }
}
