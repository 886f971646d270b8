package dev.svals.io.internal.table;

/** The numbers of a table's first row or column, which may be years or wavelengths and not data. */
final class Axis {
  /** So many cells of it are looked at, and so many across. */
  static final int MOST = 64;

  private static final int FIRST_YEAR = 1800;
  private static final int LAST_YEAR = 2200;
  private static final int DECADE = 10;

  /** A number dwarfs others that it is so many times as large as. */
  private static final double FACTOR = 10;

  /** From so many numbers on, their range tells what is usual for them. */
  private static final int ENOUGH = 5;

  private final double[] values;
  private final double[][] across;

  /** Takes the numbers, and for each the others in its column or row. */
  Axis(double[] values, double[][] across) {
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
   * Whether they are years, and most of the others are not: not even nearly, if years are few or
   * far apart.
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

  /** Whether there are several, which only rise or only fall. */
  boolean isOrdered() {
    for (int k = 1; k < values.length; k++) {
      if (!(Math.signum(values[k] - values[k - 1]) * Math.signum(values[1] - values[0]) > 0)) {
        return false;
      }
    }
    return values.length > 1;
  }

  /** Whether they are whole, and no two neighbours are equal. */
  boolean holdsKeys() {
    for (int k = 0; k < values.length; k++) {
      if (values[k] != Math.rint(values[k]) || (k > 0 && values[k] == values[k - 1])) {
        return false;
      }
    }
    return true;
  }

  /** Whether they take equal steps, and the numbers next to them do not. */
  boolean isGrid() {
    double[] next = new double[values.length];
    for (int k = 0; k < next.length; k++) {
      next[k] = across[k].length == 0 ? 0 : across[k][0];
    }
    return values.length >= ENOUGH - 1
        && isOrdered()
        && hasEqualSteps(values)
        && !hasEqualSteps(next);
  }

  /** Whether each dwarfs the others in its line, or lies far outside the range of many. */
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

  /** Steps count as equal within a hundredth, since the numbers are rounded. */
  private static boolean hasEqualSteps(double[] line) {
    double step = line[1] - line[0];
    for (int k = 2; k < line.length; k++) {
      if (!(Math.abs(line[k] - line[k - 1] - step) <= Math.abs(step) / 100)) {
        return false;
      }
    }
    return true;
  }
}
