package dev.svals.io.internal.table;

import java.math.BigDecimal;
import org.jspecify.annotations.Nullable;

/** Tests whether a row or column is the sum or the mean of others, to the digits that it has. */
final class Totals {
  private Totals() {}

  /**
   * Returns "sum" or "mean" if most of a line agrees with that more closely than chance would.
   *
   * @param line the candidate, beside some of the lines that were summed
   * @param sums those of all {@code count} lines
   * @param chance the probability below which an agreement counts
   */
  static @Nullable String kind(Axis line, double[] sums, long count, double chance) {
    return count < 2
        ? null
        : chance(line, sums, count, 1) < chance
            ? "sum"
            : chance(line, sums, count, count) < chance ? "mean" : null;
  }

  private static double chance(Axis line, double[] sums, long count, long divisor) {
    double logarithm = 0;
    int agreeing = 0;
    int differing = 0;
    for (int k = 0; k < sums.length && 3 * differing <= sums.length; k++) {
      double value = line.values[k];
      double mean = sums[k] / count;
      double target = sums[k] / divisor;
      double error = Math.abs(value - target);
      double spread = 0;
      for (double[] other : line.others) {
        spread += Math.abs(other[k] - mean) / line.others.length;
      }
      double unit = Math.max(lastDigit(value), 1e-13 * (Math.abs(target) + spread));
      // The rounding errors of the terms add up like a random walk.
      if (!(error <= unit * (0.5 + Math.sqrt((double) count) / divisor))) {
        differing++;
        logarithm += Math.log(sums.length);
      } else {
        double window = (unit + 2 * error) / Math.max(spread, Math.abs(target - mean));
        agreeing += window < 0.5 ? 1 : 0;
        logarithm += window < 0.5 ? Math.log(window) : 0;
      }
    }
    return agreeing > Math.max(1, 2 * differing) || (agreeing == 1 && sums.length == 1)
        ? Math.exp(logarithm)
        : 1;
  }

  /** Returns the unit of a number's last decimal digit, and at most 1. */
  private static double lastDigit(double value) {
    return Axis.isWhole(value) || Double.isNaN(value)
        ? 1
        : Math.pow(10, -BigDecimal.valueOf(value).scale());
  }
}
