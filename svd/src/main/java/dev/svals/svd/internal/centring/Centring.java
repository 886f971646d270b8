package dev.svals.svd.internal.centring;

import dev.svals.core.internal.arithmetic.Exact;
import dev.svals.core.internal.arithmetic.Wide;
import dev.svals.core.internal.runtime.Span;
import dev.svals.core.internal.runtime.ThreadTeam;
import dev.svals.dense.internal.blas.Norms;
import dev.svals.dense.internal.matrix.Scale;
import dev.svals.dense.internal.matrix.View;
import dev.svals.dense.internal.stream.ColumnRanges;
import dev.svals.dense.internal.stream.ColumnUnits;
import dev.svals.dense.internal.stream.RunningMean;
import dev.svals.sparse.internal.matrices.CompressedMatrix;
import java.util.Arrays;

/**
 * Column centring and standardization, by a compensated two-pass mean and norm. The mean is
 * subtracted in two parts and in {@link ColumnUnits}, so however large or small it is, it costs no
 * accuracy.
 */
public final class Centring {
  private final long rows;
  private final boolean standardizes;
  private final ColumnRanges ranges;
  private final ColumnUnits units;
  private final double[] toMean;
  private final double[] high;
  private final double[] low;

  /** What takes a distance from the mean to an entry of the result. */
  private final double[] factors;

  /** The norm of each centred column, in the unit of its mean. */
  private final double[] norms;

  /** Whether all units and factors are 1, as they are for most data. */
  private final boolean unscaled;

  private Centring(long rows, ColumnRanges ranges, int columns, boolean standardizes) {
    this.rows = rows;
    this.standardizes = standardizes;
    this.ranges = ranges;
    units = new ColumnUnits(ranges, standardizes);
    toMean = new double[columns];
    Arrays.setAll(toMean, units::toMean);
    unscaled =
        !standardizes
            && scale().exponent() == 0
            && Arrays.stream(toMean).allMatch(unit -> unit == 1);
    high = new double[columns];
    low = new double[columns];
    factors = new double[columns];
    norms = new double[columns];
  }

  /** Measures a dense matrix. */
  public static Centring of(View matrix, boolean standardize, ThreadTeam team) {
    ColumnSums sums = new ColumnSums(matrix, team);
    Centring centring = new Centring(matrix.rows(), sums.ranges(), matrix.columns(), standardize);
    sums.means(centring.toMean, (mean, j) -> centring.set(j, mean, 0));
    double[] norms = sums.norms(centring.toMean, centring.high, centring.low);
    for (int j = 0; j < norms.length; j++) {
      centring.setNorm(j, norms[j]);
    }
    return centring;
  }

  /** Measures a sparse matrix with these columns, in which no entry is repeated. */
  public static Centring of(CompressedMatrix columns, int rows, boolean standardize) {
    int[] starts = columns.starts();
    ColumnRanges ranges = new ColumnRanges(columns.count());
    for (int j = 0; j < columns.count(); j++) {
      for (int k = starts[j]; k < starts[j + 1]; k++) {
        ranges.admit(j, columns.values()[k]);
      }
      if (starts[j + 1] - starts[j] < rows) {
        ranges.admit(j, 0);
      }
    }
    Centring centring = new Centring(rows, ranges, columns.count(), standardize);
    for (int j = 0; j < columns.count(); j++) {
      centring.measure(j, Arrays.copyOfRange(columns.values(), starts[j], starts[j + 1]));
    }
    return centring;
  }

  /**
   * Takes the measures of a stream from its mean, and from the rows with the same Gram matrix as
   * all rows.
   */
  public static Centring of(RunningMean mean, View stored, long rows, boolean standardize) {
    int columns = stored.columns();
    Centring centring = new Centring(rows, mean.ranges(), columns, standardize);
    double[] column = new double[stored.rows()];
    for (int j = 0; j < columns; j++) {
      for (int i = 0; i < column.length; i++) {
        column[i] = stored.get(i, j);
      }
      centring.set(
          j, mean.inUnit(j), Norms.of(column, 0, column.length) / centring.units.toDistance(j));
    }
    return centring;
  }

  /** Returns the constant columns, if the columns are to be standardized. */
  public int[] constantColumns() {
    return standardizes ? ranges.constant() : new int[0];
  }

  /** Returns the power of two that is taken out of the result. */
  public Scale scale() {
    return units.scale();
  }

  /** Returns the result for an entry of a column. */
  public double apply(int column, double entry) {
    return distance(column, entry) * factors[column];
  }

  /** Returns a view of the result for a matrix. */
  public View apply(View matrix) {
    return new View(matrix.rows(), matrix.columns()) {
      @Override
      public Scale scale() {
        return units.scale();
      }

      @Override
      public double get(int row, int column) {
        return apply(column, matrix.get(row, column));
      }

      @Override
      public void copy(int row, int column, int count, double[] target, int at) {
        matrix.copy(row, column, count, target, at);
        applyInPlace(column, count, target, at);
      }

      @Override
      public void copyBlock(Span which, Span part, double[][] target) {
        matrix.copyBlock(which, part, target);
        for (int i = 0; i < which.size(); i++) {
          applyInPlace(part.from(), part.size(), target[i], 0);
        }
      }
    };
  }

  /**
   * Returns a view of the result for the rows that were measured. If it has fewer, its last row
   * stands for all equal ones that it lacks, with a weight that keeps the Gram matrix.
   */
  public View applyToFitted(View matrix) {
    View centred = apply(matrix);
    int last = matrix.rows() - 1;
    double weight = weightOfLast(matrix.rows());
    return weight == 1
        ? centred
        : new View(matrix.rows(), matrix.columns()) {
          @Override
          public Scale scale() {
            return units.scale();
          }

          @Override
          public double get(int row, int column) {
            return centred.get(row, column) * (row == last ? weight : 1);
          }
        };
  }

  /**
   * Returns the weight of the last of so many rows, which stands for the rest of those measured.
   */
  double weightOfLast(int given) {
    return Math.sqrt((double) (rows - given + 1));
  }

  /** Returns a view of the result for the R factor of a standardized stream. */
  public View applyToStored(View stored) {
    return new View(stored.rows(), stored.columns()) {
      @Override
      public double get(int row, int column) {
        return stored.get(row, column) * factors[column];
      }
    };
  }

  /** Returns the entry of a column that has this result, with its scale put back. */
  public double undo(int column, double result) {
    double distance = standardizes ? result / factors[column] : result * toMean[column];
    return ((distance + low[column]) + high[column]) / toMean[column];
  }

  /** Returns the mean of a column. */
  public double mean(int column) {
    return high[column] / toMean[column];
  }

  /** Returns what a column is divided by: its standard deviation, or 1. */
  public double divisor(int column) {
    return standardizes ? norms[column] / Math.sqrt((double) rows - 1) / toMean[column] : 1;
  }

  /** Returns the Frobenius norm of the result for the matrix that was measured. */
  public Wide norm() {
    double[] scaled = new double[norms.length];
    Arrays.setAll(scaled, j -> norms[j] * factors[j]);
    return Wide.of(Norms.of(scaled, 0, scaled.length)).scaled(scale().exponent());
  }

  /** Returns whether a column's mean exceeds its deviation, which takes it to be over half full. */
  boolean isFarFromZero(int column) {
    return Math.abs(high[column]) * Math.sqrt((double) rows) > norms[column];
  }

  /** Returns the result for an entry, without the mean subtracted. */
  double scaled(int column, double entry) {
    return entry * toMean[column] * factors[column];
  }

  private void applyInPlace(int column, int count, double[] row, int at) {
    if (unscaled && at == column) {
      // All arrays are indexed alike, so this loop is vectorised.
      for (int j = at; j < at + count; j++) {
        row[j] = (row[j] - high[j]) - low[j];
      }
    } else if (unscaled) {
      for (int j = 0; j < count; j++) {
        row[at + j] = (row[at + j] - high[column + j]) - low[column + j];
      }
    } else {
      for (int j = 0; j < count; j++) {
        row[at + j] = apply(column + j, row[at + j]);
      }
    }
  }

  private double distance(int column, double entry) {
    return (entry * toMean[column] - high[column]) - low[column];
  }

  /** Measures a column that has these entries, which it overwrites, and zeros for the rest. */
  private void measure(int column, double[] entries) {
    // Distances from one entry sum to exactly 0 in a constant column.
    double origin = entries.length < rows ? 0 : entries[0] * toMean[column];
    double sum = 0;
    double lost = 0;
    for (double entry : entries) {
      double scaled = entry * toMean[column];
      double term = scaled - origin;
      double next = sum + term;
      lost += Exact.sumError(scaled, -origin, term) + Exact.sumError(sum, term, next);
      sum = next;
    }
    Wide mean = Wide.of(sum, lost).over(Wide.of((double) rows)).plus(Wide.of(origin));
    set(column, mean, 0);
    Arrays.setAll(entries, k -> distance(column, entries[k]));
    double ofZeros = high[column] * Math.sqrt((double) (rows - entries.length));
    set(column, mean, Math.hypot(Norms.of(entries, 0, entries.length), ofZeros));
  }

  private void set(int column, Wide mean, double norm) {
    high[column] = mean.toDouble();
    low[column] = mean.lowPart();
    setNorm(column, norm);
  }

  private void setNorm(int column, double norm) {
    norms[column] = norm;
    factors[column] = standardizes ? Math.sqrt((double) rows - 1) / norm : units.toDistance(column);
  }
}
