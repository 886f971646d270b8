package dev.svals.dense.internal.driver;

/** The numerical rank: how many values are above a fraction of the largest. */
public final class Rank {
  private Rank() {}

  /** Returns the relative tolerance as MATLAB and NumPy have it, for numbers with this ε. */
  public static double usualTolerance(long rows, long columns, double epsilon) {
    return (double) Math.max(rows, columns) * epsilon;
  }

  /** Counts the descending values that are above a fraction of the first. */
  public static int of(double[] values, double tolerance) {
    int rank = 0;
    while (rank < values.length && values[rank] > tolerance * values[0]) {
      rank++;
    }
    return rank;
  }
}
