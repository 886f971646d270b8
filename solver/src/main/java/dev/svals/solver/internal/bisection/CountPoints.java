package dev.svals.solver.internal.bisection;

import java.util.Arrays;

/** Points at which a {@link SturmCounter} counts, and what it finds at each. */
final class CountPoints {
  /** The points: positive, finite, ascending and distinct. */
  final double[] points;

  /** How many values lie below each point. */
  final int[] counts;

  /** The Newton iterate from each point, or NaN. */
  final double[] newton;

  /** The index of the value that the step approaches: the next above the point, or below it. */
  final int[] targets;

  /** Takes the first so many candidates, in any order and with repeats. */
  CountPoints(double[] candidates, int size) {
    double[] sorted = Arrays.copyOf(candidates, size);
    Arrays.sort(sorted);
    int distinct = 0;
    for (int i = 0; i < size; i++) {
      if (distinct == 0 || sorted[i] != sorted[distinct - 1]) {
        sorted[distinct++] = sorted[i];
      }
    }
    points = Arrays.copyOf(sorted, distinct);
    counts = new int[distinct];
    targets = new int[distinct];
    newton = new double[distinct];
    Arrays.fill(newton, Double.NaN);
  }
}
