package dev.svals.solver.internal.bisection;

import dev.svals.core.internal.runtime.Span;

/**
 * The bisection intervals [lower, upper) of consecutive values, in ascending order. A Sturm count
 * backs each end.
 */
public final class Brackets {
  public final double[] lower;
  public final double[] upper;
  private final int first;

  /** Starts from what needs no count: the exact zeros, and a bound of the norm. */
  public Brackets(SturmCounter counter, Span span) {
    first = span.from();
    lower = new double[span.size()];
    upper = new double[span.size()];
    for (int i = 0; i < upper.length; i++) {
      upper[i] = first + i < counter.zeros() ? 0 : counter.upperBound();
    }
  }

  /** Returns the rank of a non-negative double among all such doubles. */
  public static long ordinal(double x) {
    return Double.doubleToRawLongBits(x);
  }

  static double atOrdinal(long ordinal) {
    return Double.longBitsToDouble(ordinal);
  }

  /** Returns the midpoint of a bracket, counted in doubles. */
  double middle(int i) {
    return atOrdinal(ordinal(lower[i]) + width(i) / 2);
  }

  /** Returns the width of a bracket, in doubles. */
  public long width(int i) {
    return ordinal(upper[i]) - ordinal(lower[i]);
  }

  /**
   * Lets every count narrow every bracket that its point lies in. Rounding can make counts
   * non-monotonic; each end is still backed by a count of its own.
   */
  public void narrow(CountPoints probes) {
    int size = probes.points.length;
    int above = 0;
    for (int i = 0; i < upper.length; i++) {
      while (above < size && probes.counts[above] <= first + i) {
        above++;
      }
      if (above < size) {
        narrow(i, probes, above);
      }
      if (above > 0) {
        narrow(i, probes, above - 1);
      }
    }
  }

  /** Lets one count narrow one bracket. */
  public void narrow(int i, CountPoints probes, int probe) {
    double point = probes.points[probe];
    if (point > lower[i] && point < upper[i]) {
      if (probes.counts[probe] > first + i) {
        upper[i] = point;
      } else {
        lower[i] = point;
      }
    }
  }
}
