package dev.svals.io.internal.table;

/** The numbers of a table's first row or column, which may be years or wavelengths and not data. */
final class AxisCandidate {
  /** The most cells that are examined along the axis, and across it. */
  static final int MOST = 64;

  private static final int FIRST_YEAR = 1800;
  private static final int LAST_YEAR = 2200;
  private static final int DECADE = 10;

  /** The ratio from which a number counts as much larger than others. */
  private static final double FACTOR = 10;

  /** The fewest numbers whose range counts as typical of them. */
  private static final int ENOUGH = 5;

  private final double[] values;
  private final double[][] across;

  /** Takes the numbers, and for each the others in its column or row. */
  AxisCandidate(double[] values, double[][] across) {
    this.values = values;
    this.across = across;
  }

  static boolean isYear(double value) {
    return value >= FIRST_YEAR && value <= LAST_YEAR && value == Math.rint(value);
  }

  int length() {
    return values.length;
  }

  /**
   * Whether the values are years and most other cells are not. If the years are few or far apart,
   * the others must not even be near that range.
   */
  boolean holdsYears() {
    double span = 0;
    for (double value : values) {
      if (!isYear(value)) {
        return false;
      }
      span = Math.max(span, Math.abs(value - values[0]));
    }
    double slack = span > 0 && span <= DECADE * (values.length - 1) ? 1 : FACTOR;
    int balance = 0;
    for (double[] others : across) {
      for (double other : others) {
        balance += other >= FIRST_YEAR / slack && other <= LAST_YEAR * slack ? -1 : 1;
      }
    }
    return balance > 0;
  }

  /** Whether there are several values, in strictly monotonic order. */
  boolean isOrdered() {
    return values.length > 1 && runs(values, values[1] - values[0]);
  }

  /**
   * Whether the values are monotonic, and most parallel rows or columns are not so in that
   * direction.
   */
  boolean aloneIsOrdered() {
    if (!isOrdered()) {
      return false;
    }
    int balance = 0;
    for (int i = 0; i < across[0].length; i++) {
      balance += runs(line(i), values[1] - values[0]) ? -1 : 1;
    }
    return balance > 0;
  }

  /** Whether each step has the sign of a direction. */
  private static boolean runs(double[] line, double direction) {
    for (int k = 1; k < line.length; k++) {
      if (!(Math.signum(line[k] - line[k - 1]) * Math.signum(direction) > 0)) {
        return false;
      }
    }
    return true;
  }

  /** Returns a row or column that is parallel to the values. */
  private double[] line(int index) {
    double[] line = new double[values.length];
    for (int k = 0; k < line.length; k++) {
      line[k] = index < across[k].length ? across[k][index] : 0;
    }
    return line;
  }

  /** Whether the values are integers, and no two neighbours are equal. */
  boolean holdsKeys() {
    for (int k = 0; k < values.length; k++) {
      if (values[k] != Math.rint(values[k]) || (k > 0 && values[k] == values[k - 1])) {
        return false;
      }
    }
    return true;
  }

  /** Whether the values are equally spaced, and the next row or column is not, by any step. */
  boolean isGrid() {
    return values.length >= ENOUGH - 1
        && isOrdered()
        && hasEqualSteps(values)
        && !hasEqualSteps(line(0))
        && 2 * countSteps(line(0), values[1] - values[0]) < values.length;
  }

  /**
   * Whether each value is much larger than the cells across from it, or far outside their range.
   */
  boolean standsOut() {
    for (int k = 0; k < values.length; k++) {
      double low = Double.POSITIVE_INFINITY;
      double high = Double.NEGATIVE_INFINITY;
      for (double other : across[k]) {
        low = Math.min(low, other);
        high = Math.max(high, other);
      }
      boolean dwarfs =
          across[k].length > 0 && high != 0 && values[k] > FACTOR * Math.max(high, -low);
      boolean far =
          across[k].length >= ENOUGH
              && high > low
              && Math.max(values[k] - high, low - values[k]) > 2 * (high - low);
      if (!dwarfs && !far) {
        return false;
      }
    }
    return values.length > 0;
  }

  private static boolean hasEqualSteps(double[] line) {
    return countSteps(line, line[1] - line[0]) == line.length - 1;
  }

  /** Steps count as equal within a hundredth, since the numbers are rounded. */
  private static int countSteps(double[] line, double step) {
    int count = 0;
    for (int k = 1; k < line.length; k++) {
      count += Math.abs(line[k] - line[k - 1] - step) <= Math.abs(step) / 100 ? 1 : 0;
    }
    return count;
  }
}
