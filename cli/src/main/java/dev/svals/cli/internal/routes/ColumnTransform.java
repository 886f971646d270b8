package dev.svals.cli.internal.routes;

import dev.svals.dense.internal.matrix.Scale;
import dev.svals.dense.internal.matrix.View;
import dev.svals.dense.internal.stream.RunningMean;
import java.util.Arrays;

/** Sees a matrix with its columns centred or scaled, and copies nothing. */
final class ColumnTransform {
  private ColumnTransform() {}

  /** The mean is subtracted in two parts, so however large it is, it costs no accuracy. */
  static View centred(View matrix) {
    RunningMean mean = new RunningMean(matrix.columns());
    double[] row = new double[matrix.columns()];
    for (int i = 0; i < matrix.rows(); i++) {
      matrix.copy(i, 0, row.length, row, 0);
      mean.transform(row);
    }
    double[] high = mean.high();
    double[] low = mean.low();
    return new View(matrix.rows(), matrix.columns()) {
      @Override
      public double get(int i, int j) {
        return Scale.requireNoOverflow((matrix.get(i, j) - high[j]) - low[j]);
      }
    };
  }

  /** Divides the columns of a matrix that stands for so many centred rows by their deviations. */
  static View standardized(View centred, long rows, ColumnNames names) {
    int n = centred.columns();
    double[] largest = new double[n];
    double[] row = new double[n];
    for (int i = 0; i < centred.rows(); i++) {
      centred.copy(i, 0, n, row, 0);
      for (int j = 0; j < n; j++) {
        largest[j] = Math.max(largest[j], Math.abs(row[j]));
      }
    }
    double[] powers = new double[n];
    for (int j = 0; j < n; j++) {
      if (largest[j] == 0) {
        names.refuseConstant(j);
      }
      powers[j] = Scale.of(largest[j]).factor();
    }
    double[] squares = new double[n];
    double[] lost = new double[n];
    for (int i = 0; i < centred.rows(); i++) {
      centred.copy(i, 0, n, row, 0);
      for (int j = 0; j < n; j++) {
        double term = (row[j] * powers[j]) * (row[j] * powers[j]) + lost[j];
        lost[j] = term - ((squares[j] + term) - squares[j]);
        squares[j] += term;
      }
    }
    double[] factors = new double[n];
    Arrays.setAll(factors, j -> Math.sqrt((rows - 1.0) / squares[j]));
    return new View(centred.rows(), n) {
      @Override
      public double get(int i, int j) {
        return centred.get(i, j) * powers[j] * factors[j];
      }
    };
  }
}
