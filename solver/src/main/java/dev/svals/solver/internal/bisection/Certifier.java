package dev.svals.solver.internal.bisection;

import static dev.svals.core.internal.arithmetic.Rounding.EPSILON;

import dev.svals.core.internal.arithmetic.Wide;
import dev.svals.core.internal.runtime.Execution;
import dev.svals.core.internal.runtime.Span;
import dev.svals.core.internal.runtime.ThreadTeam;
import java.util.Arrays;

/**
 * Proves an interval around each value by two Sturm counts, one on either side.
 *
 * <p>A count in double is exact for a matrix whose singular values are within a factor 1 ± (2.25n +
 * 4)ε of the true ones; docs/accuracy.md has the argument. So each point that a count has put on
 * one side of a value, moved outward by that factor, is a bound. The computed values only choose
 * the points.
 */
public final class Certifier {

  private Certifier() {}

  /** Returns intervals for the values at these indices, and corrects any value that was wrong. */
  public static Brackets enclose(
      SturmCounter counter, Span span, double[] values, Execution execution) {
    execution.report(0);
    int power = counter.quantity().power();
    double countError = (2.25 * counter.size() + 4) * EPSILON * 2 / power;
    // A right value is nearer than this: 2 × (halfWidth + count error) stays below (64 + 16n)ε.
    double halfWidth = (16 + 4.0 * counter.size()) * EPSILON * 2 / power;
    Brackets brackets = new Brackets(counter, span);
    if (!surround(counter, brackets, values, halfWidth, execution.team())) {
      Refiner.refine(counter, span, values, execution.part(0, 0));
      if (!surround(counter, brackets, values, halfWidth, execution.team())) {
        throw new ArithmeticException("the counts contradict each other, so nothing is certified");
      }
    }
    for (int i = 0; i < values.length; i++) {
      if (brackets.upper[i] > 0) {
        brackets.lower[i] = below(Math.min(brackets.lower[i], values[i]), countError);
        brackets.upper[i] = above(Math.max(brackets.upper[i], values[i]), countError);
      }
    }
    execution.report(1);
    return brackets;
  }

  /**
   * Returns intervals for the values of a matrix that was reduced to this one. Refinement puts each
   * of this one's within half a unit of a double, and the next doubles cover the error of its
   * counts. The uncertainty of the reduction then widens the interval (Weyl).
   */
  public static Brackets encloseReduced(
      SturmCounter counter, Span span, double[] values, Wide uncertainty, Execution execution) {
    Refiner.refine(counter, span, values, execution);
    Brackets brackets = new Brackets(counter, span);
    double radius = Math.nextUp(uncertainty.toDouble());
    for (int i = 0; i < values.length; i++) {
      brackets.lower[i] = Math.max(0, Math.nextDown(Math.nextDown(values[i]) - radius));
      brackets.upper[i] = Math.nextUp(Math.nextUp(values[i]) + radius);
    }
    return brackets;
  }

  /** Counts on both sides of each value, and returns whether each was between. */
  private static boolean surround(
      SturmCounter counter, Brackets brackets, double[] values, double halfWidth, ThreadTeam team) {
    double[] points = new double[2 * values.length];
    int size = 0;
    for (double value : values) {
      for (double point : new double[] {below(value, halfWidth), above(value, halfWidth)}) {
        if (point > 0 && point < counter.upperBound()) {
          points[size++] = point;
        }
      }
    }
    CountPoints probes = new CountPoints(points, size);
    counter.count(probes, CountMode.DOUBLE, team);
    boolean all = true;
    for (int i = 0; i < values.length; i++) {
      double low = below(values[i], halfWidth);
      double high = above(values[i], halfWidth);
      for (double point : new double[] {low, high}) {
        int probe = Arrays.binarySearch(probes.points, point);
        if (probe >= 0) {
          brackets.narrow(i, probes, probe);
        }
      }
      all &= brackets.lower[i] >= low && brackets.upper[i] <= high;
    }
    return all;
  }

  private static double below(double x, double fraction) {
    return Math.max(0, Math.nextDown(x * (1 - fraction)));
  }

  private static double above(double x, double fraction) {
    return Math.nextUp(x * (1 + fraction));
  }
}
