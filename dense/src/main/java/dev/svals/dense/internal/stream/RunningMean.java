package dev.svals.dense.internal.stream;

import dev.svals.bounds.internal.arithmetic.Exact;
import dev.svals.dense.internal.kernels.Rows;
import dev.svals.dense.internal.matrix.Scale;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * Centres rows as they come. The k-th row becomes √((k − 1)/k) times its distance from the mean of
 * those before it (Helmert's transform), which leaves one row fewer with the singular values and
 * right vectors of the centred matrix. The mean is kept in double-double, so however large it is,
 * each distance is right to a few ε of itself.
 */
public final class RunningMean {
  private final double[] high;
  private final double[] low;
  private long count;

  /** Starts with no rows. */
  public RunningMean(int columns) {
    this(new double[columns], new double[columns], 0);
  }

  /** Takes the mean of so many rows, in two parts that it keeps. */
  public RunningMean(double[] high, double[] low, long count) {
    this.high = high;
    this.low = low;
    this.count = count;
  }

  /** Returns the rounded means of the columns, not a copy. */
  public double[] high() {
    return high;
  }

  /** Returns what rounding has left of them, not a copy. */
  public double[] low() {
    return low;
  }

  /** Takes a row, and replaces it by its transform. Returns false for the first, which has none. */
  public boolean transform(double[] row) {
    if (count++ == 0) {
      System.arraycopy(row, 0, high, 0, high.length);
      return false;
    }
    for (int j = 0; j < high.length; j++) {
      row[j] = (row[j] - high[j]) - low[j];
    }
    move(row, 1.0 / count, Math.sqrt((count - 1.0) / count));
    return true;
  }

  /** Takes in another mean, and returns the row that stands for the distance between the two. */
  public double @Nullable [] merge(RunningMean other) {
    long before = count;
    count += other.count;
    if (before == 0) {
      System.arraycopy(other.high, 0, high, 0, high.length);
      System.arraycopy(other.low, 0, low, 0, low.length);
    }
    if (before == 0 || other.count == 0) {
      return null;
    }
    double[] row = new double[high.length];
    Arrays.setAll(row, j -> (other.high[j] - high[j]) + (other.low[j] - low[j]));
    double weight = Math.sqrt((double) before * (double) other.count / (double) count);
    if (before < other.count) {
      // The step from the heavier mean is the shorter one, and so rounds less.
      System.arraycopy(other.high, 0, high, 0, high.length);
      System.arraycopy(other.low, 0, low, 0, low.length);
      move(row, -(double) before / (double) count, weight);
    } else {
      move(row, (double) other.count / (double) count, weight);
    }
    return row;
  }

  /** Moves the mean by a share of a distance, and weights that distance. */
  private void move(double[] distance, double share, double weight) {
    for (int j = 0; j < high.length; j++) {
      double step = distance[j] * share + low[j];
      double sum = high[j] + step;
      low[j] = Exact.sumError(high[j], step, sum);
      high[j] = sum;
      distance[j] *= weight;
    }
    Scale.requireNoOverflow(Rows.largest(distance, 0, high.length));
  }
}
