package dev.svals.io.internal.table;

import java.util.Arrays;
import java.util.function.DoublePredicate;

/** A row or column beside the lines parallel to it, with the tests of whether it labels them. */
final class Axis {
  /** The most cells that are examined along the axis, and across it. */
  static final int MOST = 64;

  /** The ratio from which a number counts as much larger than others. */
  private static final double FACTOR = 10;

  /** The fewest numbers whose range counts as typical of them. */
  private static final int ENOUGH = 5;

  final double[] values;
  final double[][] others;

  /** Takes the line and the parallel ones, which are as long and hold NaN for no number. */
  Axis(double[] values, double[][] others) {
    this.values = values;
    this.others = others;
  }

  static boolean isWhole(double value) {
    return value == Math.rint(value);
  }

  static boolean isYear(double value) {
    return value >= 1800 && value <= 2200 && isWhole(value);
  }

  /** Whether a number is a date in the form 20240131. */
  static boolean isDate(double value) {
    double month = Math.floor(value / 100) % 100;
    double day = value % 100;
    return isYear((value - value % 10_000) / 10_000)
        && isWhole(value)
        && month >= 1
        && month <= 12
        && day >= 1
        && day <= 31;
  }

  boolean all(DoublePredicate test) {
    for (double value : values) {
      if (!test.test(value)) {
        return false;
      }
    }
    return values.length > 0;
  }

  /** Returns the share of the other numbers that pass a test. */
  double share(DoublePredicate test) {
    double passed = 0;
    int count = 0;
    for (double[] line : others) {
      for (double other : line) {
        count += Double.isNaN(other) ? 0 : 1;
        passed += !Double.isNaN(other) && test.test(other) ? 1 : 0;
      }
    }
    return passed / count;
  }

  /** Whether the values are years and most others are not, nor near if the years are far apart. */
  boolean holdsYears() {
    if (!all(Axis::isYear)) {
      return false;
    }
    double span = Arrays.stream(values).map(year -> Math.abs(year - values[0])).max().orElse(0);
    double slack = span > 0 && span <= 10 * (values.length - 1) ? 1 : FACTOR;
    return share(other -> other >= 1800 / slack && other <= 2200 * slack) < 0.5;
  }

  /** Whether there are several values, in strictly monotonic order. */
  boolean isOrdered() {
    return values.length > 1 && repeats() == 0 && turns(values) == 0;
  }

  /** Whether the values are ordered, and most lines change direction at least so often. */
  boolean aloneIsOrdered(int turns) {
    return isOrdered()
        && 2 * Arrays.stream(others).filter(line -> turns(line) >= turns).count() > others.length;
  }

  /** Whether the values are integers, and no two neighbours are equal. */
  boolean holdsKeys() {
    return all(Axis::isWhole) && repeats() == 0;
  }

  /** Whether the values count up by one. */
  boolean counts() {
    return holdsKeys() && isOrdered() && values[values.length - 1] - values[0] == values.length - 1;
  }

  /** Whether the values are equally spaced, and the next line is not, by any step. */
  boolean isGrid() {
    int steps = values.length - 1;
    return values.length >= ENOUGH - 1
        && isOrdered()
        && countSteps(values, values) == steps
        && countSteps(others[0], others[0]) < steps
        && 2 * countSteps(others[0], values) <= steps;
  }

  /** Returns the share of values that dwarf the cells across from them, or lie far outside. */
  double outlying() {
    return outlying(2);
  }

  /** As {@link #outlying()}, where far means by more than so many times their range. */
  double outlying(double ranges) {
    double count = 0;
    for (int k = 0; k < values.length; k++) {
      double low = Double.POSITIVE_INFINITY;
      double high = Double.NEGATIVE_INFINITY;
      for (double[] line : others) {
        low = line[k] < low ? line[k] : low;
        high = line[k] > high ? line[k] : high;
      }
      boolean dwarfs = low <= high && high != 0 && values[k] > FACTOR * Math.max(high, -low);
      boolean far = Math.max(values[k] - high, low - values[k]) > ranges * (high - low);
      count += dwarfs || (far && others.length >= ENOUGH && high > low) ? 1 : 0;
    }
    return count / values.length;
  }

  private int repeats() {
    int count = 0;
    for (int k = 1; k < values.length; k++) {
      count += values[k] == values[k - 1] ? 1 : 0;
    }
    return count;
  }

  /** Returns how often a line changes from rising to falling, or back. */
  private static int turns(double[] line) {
    int count = 0;
    double direction = 0;
    for (int k = 1; k < line.length; k++) {
      double step = Math.signum(line[k] - line[k - 1]);
      count += step * direction < 0 ? 1 : 0;
      direction = step == 0 ? direction : step;
    }
    return count;
  }

  /** Counts the steps that equal a model's first within a hundredth, since numbers are rounded. */
  private static int countSteps(double[] line, double[] model) {
    double step = model[1] - model[0];
    int count = 0;
    for (int k = 1; k < line.length; k++) {
      count += Math.abs(line[k] - line[k - 1] - step) <= Math.abs(step) / 100 ? 1 : 0;
    }
    return count;
  }
}
