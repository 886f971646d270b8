package dev.svals.solver;

import dev.svals.solver.internal.driver.Subset;

/**
 * Which singular values are wanted. A few of them take time in proportion to n × their number.
 * Immutable.
 */
public final class Selection {
  private static final Selection ALL = largest(Integer.MAX_VALUE);

  final Subset subset;

  private Selection(int count, boolean fromTop, double low, double high) {
    if (count < 1) {
      throw new IllegalArgumentException("count must be at least 1, not " + count);
    }
    if (!(low >= 0 && low <= high)) {
      throw new IllegalArgumentException(
          "the range needs 0 <= low <= high, not " + low + " and " + high);
    }
    subset = new Subset(count, fromTop, Math.abs(low), Math.abs(high));
  }

  /** Selects every value. */
  public static Selection all() {
    return ALL;
  }

  /** Selects so many of the largest values, or all if there are fewer. */
  public static Selection largest(int count) {
    return new Selection(count, true, 0, Double.POSITIVE_INFINITY);
  }

  /**
   * Selects so many of the smallest values, or all if there are fewer. A matrix has min(rows,
   * columns) values, so for a wide one the last right vector need not solve A·x = 0. {@code
   * Decomposition.nullSpace()} of all values gives those solutions, as {@code --null} does.
   */
  public static Selection smallest(int count) {
    return new Selection(count, false, 0, Double.POSITIVE_INFINITY);
  }

  /** Selects the values from low to high, both included. High may be infinite. */
  public static Selection between(double low, double high) {
    return new Selection(Integer.MAX_VALUE, true, low, high);
  }

  /**
   * Returns k for {@link #largest}(k), {@link Integer#MAX_VALUE} for all values, and 0 for any
   * other selection.
   */
  public int largestCount() {
    return subset.fromTop() && subset.low() == 0 && subset.high() == Double.POSITIVE_INFINITY
        ? subset.count()
        : 0;
  }
}
