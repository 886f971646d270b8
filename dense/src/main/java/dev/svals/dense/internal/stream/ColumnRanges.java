package dev.svals.dense.internal.stream;

import static dev.svals.core.internal.arithmetic.Rounding.EPSILON;

import java.util.Arrays;
import java.util.stream.IntStream;

/** The least and the largest entry of each column. */
public final class ColumnRanges {
  /**
   * A column is constant if its entries differ by at most this fraction of the largest: by what a
   * few operations on one number may round.
   */
  private static final double ROUNDING = 4 * EPSILON;

  private final double[] least;
  private final double[] most;

  /** Starts with no entries. */
  public ColumnRanges(int columns) {
    least = new double[columns];
    most = new double[columns];
    Arrays.fill(least, Double.POSITIVE_INFINITY);
    Arrays.fill(most, Double.NEGATIVE_INFINITY);
  }

  /** Notes a finite entry of a column, and returns whether its range has grown. */
  public boolean admit(int column, double entry) {
    if (entry >= least[column] && entry <= most[column]) {
      return false;
    }
    least[column] = Math.min(least[column], entry);
    most[column] = Math.max(most[column], entry);
    return true;
  }

  /** Returns the columns that are constant, or so but for rounding. */
  public int[] constant() {
    return IntStream.range(0, columns())
        .filter(j -> spread(j) <= ROUNDING * magnitude(j))
        .toArray();
  }

  /** Returns the least entry of each column, and then the largest, as two rows. */
  double[][] ends() {
    return new double[][] {least.clone(), most.clone()};
  }

  int columns() {
    return least.length;
  }

  double magnitude(int column) {
    return Math.max(0, Math.max(most[column], -least[column]));
  }

  double spread(int column) {
    return Math.max(0, most[column] - least[column]);
  }
}
