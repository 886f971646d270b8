package dev.svals.svd.internal.fitting;

import dev.svals.core.internal.arithmetic.Exact;
import dev.svals.core.internal.arithmetic.Wide;
import dev.svals.core.internal.input.Checks;
import dev.svals.core.internal.runtime.Platform;
import dev.svals.dense.internal.matrix.View;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * The rows as the QR sees them: centred if there is an intercept, and multiplied by the roots of
 * their weights. The means are in double-double, so each distance is right to a few ε of itself.
 */
final class WeightedRows extends View {
  private final ScaledRows data;

  /** The two parts of each mean, in the unit of its column; empty if nothing is centred. */
  private final double[] high;

  private final double[] low;

  /** Sees so many rows, of which those past the data's are zero. */
  WeightedRows(int rows, ScaledRows data, @Nullable Means means) {
    super(rows, data.columns());
    this.data = data;
    Wide[] values = means == null ? new Wide[0] : means.values();
    high = new double[values.length];
    low = new double[values.length];
    Arrays.setAll(high, j -> values[j].scaled(-data.units[j]).toDouble());
    Arrays.setAll(low, j -> values[j].scaled(-data.units[j]).lowPart());
  }

  /**
   * Returns the weighted means of at least one row. They are summed as distances from one of the
   * heaviest rows, which makes the mean of a constant column exact.
   */
  static Means meansOf(ScaledRows data) {
    RowWeights weights = data.weights;
    int width = data.columns();
    double[] origin = new double[width];
    int heaviest =
        IntStream.range(0, data.rows()).filter(i -> weights.power(i) == 0).findFirst().orElse(0);
    data.copy(heaviest, 0, width, origin, 0);
    double[] row = new double[width];
    double[] sums = new double[width];
    double[] errors = new double[width];
    Wide total = Wide.ZERO;
    for (int i = 0; i < data.rows(); i++) {
      Checks.stopIfInterrupted();
      data.copy(i, 0, width, row, 0);
      double factor = weights.factor(i);
      double weight = weights.mantissa(i) * factor;
      for (int j = 0; j < width; j++) {
        double shift = -factor * origin[j];
        double distance = row[j] + shift;
        double term = weight * distance;
        double sum = sums[j] + term;
        double error =
            errors[j]
                + (Exact.sumError(sums[j], term, sum)
                    + Platform.excess(weight, distance, term)
                    + weight * Exact.sumError(row[j], shift, distance));
        sums[j] = sum + error;
        errors[j] = Exact.sumError(sum, error, sums[j]);
      }
      total = total.plus(Wide.of(weight * factor));
    }
    Wide[] means = new Wide[width];
    for (int j = 0; j < width; j++) {
      means[j] =
          Wide.of(sums[j], errors[j]).over(total).plus(Wide.of(origin[j])).scaled(data.units[j]);
    }
    return new Means(means, total.scaled(2L * weights.exponent));
  }

  @Override
  public double get(int row, int column) {
    if (row >= data.rows()) {
      return 0;
    }
    double entry = data.get(row, column);
    return Math.sqrt(data.weights.mantissa(row))
        * (high.length == 0 ? entry : centred(entry, column, data.weights.factor(row)));
  }

  @Override
  public void copy(int row, int column, int count, double[] target, int at) {
    if (count < columns() || row >= data.rows()) {
      super.copy(row, column, count, target, at);
      return;
    }
    data.copy(row, 0, count, target, at);
    double factor = data.weights.factor(row);
    for (int j = 0; j < high.length; j++) {
      target[at + j] = centred(target[at + j], j, factor);
    }
    if (data.weights.mantissa(row) != 1) {
      double root = Math.sqrt(data.weights.mantissa(row));
      for (int j = at; j < at + count; j++) {
        target[j] *= root;
      }
    }
  }

  private double centred(double entry, int column, double factor) {
    return (entry - factor * high[column]) - factor * low[column];
  }
}
