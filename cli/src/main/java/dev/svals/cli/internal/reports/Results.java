package dev.svals.cli.internal.reports;

import dev.svals.bounds.internal.arithmetic.Wide;
import dev.svals.cli.internal.routes.LoadedMatrix;
import dev.svals.dense.internal.vectors.Triplets;
import dev.svals.solver.Options;
import dev.svals.solver.Selection;
import dev.svals.solver.SingularValues;
import dev.svals.solver.Spectrum;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Objects;
import java.util.function.DoubleUnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * The values that were found, among those of the whole matrix.
 *
 * @param tolerance the share of σ_max up to which a value does not count towards the rank, or NaN
 *     for max(rows, columns)·ε, as MATLAB and NumPy have it
 */
public record Results(LoadedMatrix matrix, Triplets solved, double tolerance) {
  /** Returns the values, descending. */
  public double[] values() {
    return solved.values();
  }

  /** Returns how many of the values count towards the rank. */
  public long rank() {
    return countAbove(rankThreshold());
  }

  private double rankThreshold() {
    double usual = (double) Math.max(matrix.rows(), matrix.columns()) * 0x1p-52;
    return (Double.isNaN(tolerance) ? usual : tolerance) * largest();
  }

  /** Returns a note if numbers of this ε would by default have another rank, and else null. */
  public @Nullable String rankDoubt(double epsilon) {
    double theirs = (double) Math.max(matrix.rows(), matrix.columns()) * epsilon;
    long rank = countAbove(theirs * largest());
    return !Double.isNaN(tolerance) || rank == rank()
        ? null
        : "at the precision of the file's numbers the rank is "
            + rank
            + " (--rank-tolerance "
            + theirs
            + " gives that)";
  }

  private long countAbove(double threshold) {
    return Arrays.stream(values()).filter(value -> value > threshold).count();
  }

  /** Returns what is printed for each value, by the name that it has in CSV. */
  public Map<String, double[]> columns(boolean explained) {
    Map<String, double[]> columns = new LinkedHashMap<>();
    columns.put("value", values());
    Spectrum spectrum = solved.spectrum();
    if (spectrum != null && spectrum.isCertified()) {
      columns.put("lower", spectrum.lowerBounds());
      columns.put("upper", spectrum.upperBounds());
    }
    if (explained) {
      addShares(columns);
    }
    return columns;
  }

  /** Returns the plot of the matrix with this name. */
  public Document plot(String name) {
    return new Plot(
        name + ", " + matrix.rows() + " × " + matrix.columns(),
        values(),
        above() + 1,
        rankThreshold());
  }

  /** The cumulative share takes in the larger values that are not printed. */
  private void addShares(Map<String, double[]> columns) {
    double largest = largest();
    double norm = largest == 0 ? 0 : matrix.normOver(largest, solved);
    DoubleUnaryOperator share =
        value -> largest == 0 ? 0 : Math.min(1, Math.pow(value / largest / norm, 2));
    double[] shares = Arrays.stream(values()).map(share).toArray();
    double[] cumulative = new double[shares.length];
    Wide sum = Wide.of(Arrays.stream(largestValues(above())).map(share).sum());
    for (int i = 0; i < shares.length; i++) {
      sum = sum.plus(Wide.of(shares[i]));
      cumulative[i] = Math.min(1, sum.toDouble());
    }
    if (largest > 0
        && shares.length > 0
        && above() + shares.length == Math.min(matrix.rows(), matrix.columns())) {
      cumulative[shares.length - 1] = 1;
    }
    columns.put("share", shares);
    columns.put("cumulative", cumulative);
  }

  private int above() {
    return solved.spectrum() == null ? 0 : solved.spectrum().valuesAbove();
  }

  private double largest() {
    return above() == 0 && values().length > 0 ? values()[0] : largestValues(1)[0];
  }

  private double[] largestValues(int count) {
    if (count == 0) {
      return new double[0];
    }
    Options options = Options.defaults().withSelection(Selection.largest(count));
    return SingularValues.solve(Objects.requireNonNull(solved.reduced()), options).values();
  }
}
