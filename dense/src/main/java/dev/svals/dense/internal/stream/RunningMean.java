package dev.svals.dense.internal.stream;

import dev.svals.core.internal.arithmetic.Exact;
import dev.svals.core.internal.arithmetic.Wide;
import dev.svals.dense.internal.matrix.View;
import dev.svals.dense.internal.matrix.Views;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * Centres a stream of rows by Helmert's transform, with the updating formulas of Welford and of
 * Chan, Golub and LeVeque. The k-th row becomes √((k − 1)/k) times its distance from the mean of
 * those before it (Helmert's transform), which leaves one row fewer with the singular values and
 * right vectors of the centred matrix. The mean is stored in double-double and in {@link
 * ColumnUnits}, so however large or small it is, each distance is right to a few ε of itself.
 */
public final class RunningMean {
  private final boolean apart;
  private final ColumnRanges ranges;
  private final double[] high;
  private final double[] low;
  private ColumnUnits units;
  private long count;

  /** Starts with no rows. If the columns are apart, each has its distances in a unit of its own. */
  RunningMean(int columns, boolean apart) {
    this.apart = apart;
    ranges = new ColumnRanges(columns);
    high = new double[columns];
    low = new double[columns];
    units = new ColumnUnits(ranges, apart);
  }

  /** Returns the mean of this many rows again, from its {@link #state}. */
  public static RunningMean of(double[][] state, long count) {
    RunningMean mean = new RunningMean(state[0].length, false);
    if (count > 0) {
      mean.rescaleFor(Views.of(new double[][] {state[2], state[3]}));
    }
    System.arraycopy(state[0], 0, mean.high, 0, mean.high.length);
    System.arraycopy(state[1], 0, mean.low, 0, mean.low.length);
    mean.count = count;
    return mean;
  }

  /** Returns four rows: the two parts of the mean in its units, and the ends of the ranges. */
  public double[][] state() {
    double[][] ends = ranges.ends();
    return new double[][] {high.clone(), low.clone(), ends[0], ends[1]};
  }

  /** Returns the rounded means of the columns. */
  public double[] rounded() {
    double[] means = new double[high.length];
    Arrays.setAll(means, j -> high[j] / units.toMean(j));
    return means;
  }

  /** Returns the mean of a column in its unit. */
  public Wide inUnit(int column) {
    return Wide.of(high[column], low[column]);
  }

  /** Returns the ranges of the columns. */
  public ColumnRanges ranges() {
    return ranges;
  }

  /** Returns the units that suit the rows so far. */
  public ColumnUnits units() {
    return units;
  }

  /** Moves to units that suit some more rows too. */
  void rescaleFor(View block) {
    boolean grown = false;
    for (int i = 0; i < block.rows(); i++) {
      for (int j = 0; j < high.length; j++) {
        grown |= ranges.admit(j, block.get(i, j));
      }
    }
    if (grown) {
      ColumnUnits next = new ColumnUnits(ranges, apart);
      convert(this, next, high, low);
      units = next;
    }
  }

  /** Moves to units that suit the rows of another mean too. */
  void rescaleFor(RunningMean other) {
    if (other.count > 0) {
      rescaleFor(Views.of(other.ranges.ends()));
    }
  }

  /**
   * Replaces a row, for which the units have been rescaled, by its transform. Returns false for the
   * first, which has none.
   */
  boolean transform(double[] row) {
    if (count++ == 0) {
      Arrays.setAll(high, j -> row[j] * units.toMean(j));
      return false;
    }
    for (int j = 0; j < high.length; j++) {
      row[j] = (row[j] * units.toMean(j) - high[j]) - low[j];
    }
    move(row, 1.0 / count, Math.sqrt((count - 1.0) / count));
    return true;
  }

  /**
   * Merges another mean, for which the units have been rescaled, and returns the row for the
   * distance between the two.
   */
  double @Nullable [] merge(RunningMean other) {
    if (other.count == 0) {
      return null;
    }
    double[] theirHigh = new double[high.length];
    double[] theirLow = new double[high.length];
    convert(other, units, theirHigh, theirLow);
    double[] row = new double[high.length];
    Arrays.setAll(row, j -> (theirHigh[j] - high[j]) + (theirLow[j] - low[j]));
    long before = count;
    count += other.count;
    double weight = Math.sqrt((double) before * (double) other.count / (double) count);
    if (before < other.count) {
      // The step from the heavier mean is the shorter one, and so rounds less.
      System.arraycopy(theirHigh, 0, high, 0, high.length);
      System.arraycopy(theirLow, 0, low, 0, low.length);
      move(row, -(double) before / (double) count, weight);
    } else {
      move(row, (double) other.count / (double) count, weight);
    }
    return before == 0 ? null : row;
  }

  private static void convert(RunningMean mean, ColumnUnits to, double[] high, double[] low) {
    for (int j = 0; j < high.length; j++) {
      int power = mean.units.ofMeans[j] - to.ofMeans[j];
      high[j] = Wide.scale(mean.high[j], power);
      low[j] = Wide.scale(mean.low[j], power);
    }
  }

  /** Moves the mean by a fraction of a distance, and weights that distance. */
  private void move(double[] distance, double fraction, double weight) {
    for (int j = 0; j < high.length; j++) {
      double step = distance[j] * fraction + low[j];
      double sum = high[j] + step;
      low[j] = Exact.sumError(high[j], step, sum);
      high[j] = sum;
      distance[j] = distance[j] * weight * units.toDistance(j);
    }
  }
}
