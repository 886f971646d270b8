package dev.svals.svd.internal.fitting;

import dev.svals.core.internal.arithmetic.Exact;
import dev.svals.core.internal.arithmetic.Wide;
import java.util.Arrays;

/**
 * Centres weighted rows as they arrive, by West's update. A row of weight w becomes √(w·W/(W + w))
 * times its distance from the mean of those before it, whose weights sum to W. The rows so made
 * have the R factor of the centred ones. The mean is in double-double, in a unit for each column.
 */
final class RunningWeightedMean {
  private final double[] high;
  private final double[] low;
  private final double[] largest;
  private final int[] units;
  private Wide total = Wide.ZERO;

  RunningWeightedMean(int columns) {
    high = new double[columns];
    low = new double[columns];
    largest = new double[columns];
    units = new int[columns];
  }

  /** Returns the exponent of the unit of the last distance in a column. */
  int unit(int column) {
    return units[column];
  }

  /**
   * Replaces a row by its distance from the mean, moves that, and returns the distance's weight.
   */
  Wide centre(double[] row, Wide weight) {
    Wide before = total;
    total = total.plus(weight);
    double share = weight.over(total).toDouble();
    double rest = before.over(total).toDouble();
    for (int j = 0; j < row.length; j++) {
      if (Math.abs(row[j]) > largest[j]) {
        largest[j] = Math.abs(row[j]);
        int rise = ScaledRows.unitFor(Math.getExponent(largest[j])) - units[j];
        units[j] += rise;
        high[j] = Wide.scale(high[j], -rise);
        low[j] = Wide.scale(low[j], -rise);
      }
      double entry = Wide.scale(row[j], -units[j]);
      row[j] = (entry - high[j]) - low[j];
      // The step from the heavier of the two is the shorter one, and so rounds less.
      double start = share > rest ? entry : high[j];
      double step = share > rest ? -rest * row[j] : share * row[j] + low[j];
      high[j] = start + step;
      low[j] = Exact.sumError(start, step, high[j]);
    }
    return weight.times(before).over(total);
  }

  Means means() {
    Wide[] values = new Wide[high.length];
    Arrays.setAll(values, j -> Wide.of(high[j], low[j]).scaled(units[j]));
    return new Means(values, total);
  }
}
