package dev.svals.svd;

import static dev.svals.core.internal.arithmetic.Rounding.EPSILON;

import dev.svals.core.internal.arithmetic.Rounding;
import dev.svals.core.internal.input.Checks;
import dev.svals.dense.Decomposition;
import dev.svals.dense.internal.matrix.Scale;
import dev.svals.dense.internal.matrix.View;
import dev.svals.dense.internal.matrix.Views;
import dev.svals.solver.Route;
import dev.svals.sparse.internal.matrices.CompressedMatrix;
import dev.svals.sparse.internal.matrices.EjmlMatrices;
import dev.svals.svd.internal.centring.Centring;
import dev.svals.svd.internal.centring.Projection;
import dev.svals.svd.internal.routes.Problem;
import dev.svals.svd.internal.routes.ProblemFactory;
import dev.svals.svd.internal.routes.SvdResult;
import java.util.Arrays;
import java.util.Objects;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;
import org.ejml.data.Matrix;
import org.ejml.dense.row.CommonOps_DDRM;

/**
 * Principal components of some rows: the directions in which they vary most about their mean.
 *
 * <pre>{@code
 * Pca pca = Pca.of(rows, 2);
 * DMatrixRMaj scores = pca.transform(newRows);
 * }</pre>
 *
 * <p>Rows are a {@code double[][]}, any real EJML matrix, or a stream through a {@link
 * PcaAccumulator}. Sparse rows are never filled in. No covariance matrix is formed, and however
 * large a mean is, it costs no accuracy: the centred matrix is decomposed as {@link Svd} would do
 * it. Variances divide by rows − 1.
 *
 * <p>An instance is immutable and thread-safe. Entries that are not finite, fewer than two rows,
 * and constant columns that are to be standardized end in an {@link IllegalArgumentException}. A
 * column counts as constant if its entries differ by at most 2⁻⁵⁰ of the largest.
 */
public final class Pca {
  /**
   * For a share of the variance, sparse rows are asked for so many components, and then for more.
   */
  private static final int FIRST_TRY = 8;

  private final Centring centring;
  private final Projection projection;
  private final long rows;
  private final DMatrixRMaj axes;
  private final double[] values;
  private final double[] shares;
  private final Route route;

  private Pca(Problem problem, SvdResult result, int count, PcaOptions options) {
    centring = Objects.requireNonNull(problem.centring());
    rows = problem.rows();
    axes = CommonOps_DDRM.extract(result.decomposition().v(), 0, problem.columns(), 0, count);
    values = Arrays.copyOf(result.values(), count);
    shares = Arrays.copyOf(result.shares(), count);
    route = result.route();
    projection = new Projection(centring, axes, options.threads());
  }

  /** Returns so many components of the centred rows, or all if there are fewer. */
  public static Pca of(Matrix rows, int components) {
    return of(rows, PcaOptions.components(components));
  }

  /** The same for rows that are arrays. */
  public static Pca of(double[][] rows, int components) {
    return of(rows, PcaOptions.components(components));
  }

  /** Returns the components that the options ask for. */
  public static Pca of(Matrix rows, PcaOptions options) {
    Checks.requirePresent(options, "options");
    requireEnough(real(rows).getNumRows(), rows.getNumCols());
    return EjmlMatrices.isSparse(rows)
        ? ofSparse(EjmlMatrices.sparse(rows), rows.getNumRows(), options)
        : ofDense(EjmlMatrices.dense(rows), options);
  }

  /** The same for rows that are arrays. */
  public static Pca of(double[][] rows, PcaOptions options) {
    Checks.requirePresent(options, "options");
    View matrix = Views.of(rows);
    requireEnough(matrix.rows(), matrix.columns());
    return ofDense(matrix, options);
  }

  static Pca of(Problem problem, PcaOptions options) {
    SvdResult result = problem.solve();
    return new Pca(
        problem,
        result,
        Math.min(result.values().length, needed(result, problem, options)),
        options);
  }

  /** Returns the number of components. */
  public int components() {
    return values.length;
  }

  /** Returns the methods that decomposed the centred rows. */
  public Route route() {
    return route;
  }

  /** Returns the mean of each column. */
  public double[] means() {
    return IntStream.range(0, axes.numRows).mapToDouble(centring::mean).toArray();
  }

  /** Returns what each centred column is divided by: its standard deviation, or else 1. */
  public double[] scales() {
    return Scale.finiteResult(
        IntStream.range(0, axes.numRows).mapToDouble(centring::divisor).toArray());
  }

  /**
   * Returns the axes as orthonormal columns of a new matrix, signed as in a {@link Decomposition}.
   */
  public DMatrixRMaj axes() {
    return axes.copy();
  }

  /**
   * Returns the variance along each axis, descending.
   *
   * @throws ArithmeticException if one overflows
   */
  public double[] variances() {
    return Scale.finiteResult(
        Arrays.stream(values).map(value -> value * (value / ((double) rows - 1))).toArray());
  }

  /** Returns each of those as a share of the variance of all columns together. */
  public double[] shares() {
    return shares.clone();
  }

  /**
   * Returns the scores of some rows: for each, its coordinates along the axes after it is centred
   * and scaled as the fitted rows were.
   *
   * @throws ArithmeticException if one overflows
   */
  public DMatrixRMaj transform(Matrix rows) {
    requireColumns(real(rows).getNumCols(), axes.numRows, "rows");
    return finite(
        EjmlMatrices.isSparse(rows)
            ? projection.scores(EjmlMatrices.sparse(rows), rows.getNumRows())
            : projection.scores(EjmlMatrices.dense(rows)));
  }

  /** The same for rows that are arrays. */
  public DMatrixRMaj transform(double[][] rows) {
    View matrix = Views.of(rows);
    requireColumns(rows.length == 0 ? axes.numRows : matrix.columns(), axes.numRows, "rows");
    return finite(projection.scores(matrix));
  }

  /**
   * Returns the rows that have these scores, and nothing outside the axes, in the original units.
   *
   * @throws ArithmeticException if an entry overflows
   */
  public DMatrixRMaj inverseTransform(DMatrixRMaj scores) {
    requireColumns(Checks.requirePresent(scores, "scores").numCols, components(), "scores");
    return finite(projection.rows(Views.of(scores)));
  }

  static void requireEnough(long rows, int columns) {
    if (rows < 2) {
      throw new IllegalArgumentException("principal components need at least 2 rows, not " + rows);
    }
    if (columns < 1) {
      throw new IllegalArgumentException("the rows are empty");
    }
  }

  private static Pca ofDense(View rows, PcaOptions options) {
    return of(new ProblemFactory(options.request(options.count)).of(rows), options);
  }

  private static Pca ofSparse(CompressedMatrix columns, int rows, PcaOptions options) {
    int most = Math.min(options.count, Math.min(rows, columns.count()));
    int count = options.share > 1 ? most : Math.min(most, FIRST_TRY);
    while (true) {
      Problem problem = new ProblemFactory(options.request(count)).ofLargest(columns, rows);
      SvdResult result = problem.solve();
      int needed = needed(result, problem, options);
      if (needed <= count || count == most) {
        return new Pca(problem, result, Math.min(needed, count), options);
      }
      // No later component explains more than the last one does.
      double missing = options.share - result.cumulativeShares()[count - 1];
      count =
          (int) Math.min(most, Math.max(2.0 * count, count + missing / result.shares()[count - 1]));
    }
  }

  /** Returns how many components reach the share that is wanted, or one more than were found. */
  private static int needed(SvdResult result, Problem problem, PcaOptions options) {
    if (options.share > 1) {
      return result.values().length;
    }
    // Shares that add up to the wanted one but for rounding do reach it.
    double enough =
        options.share
            - 2 * Rounding.promised((int) Math.min(problem.rows(), problem.columns())) * EPSILON;
    int falling =
        (int) Arrays.stream(result.cumulativeShares()).filter(sum -> sum < enough).count();
    return result.largest() == 0 ? 1 : falling + 1;
  }

  private static Matrix real(Matrix matrix) {
    if (EjmlMatrices.isComplex(Checks.requirePresent(matrix, "rows"))) {
      throw new IllegalArgumentException(
          "the matrix is complex, and only real columns can be centred");
    }
    return matrix;
  }

  private static void requireColumns(int columns, int expected, String name) {
    if (columns != expected) {
      throw new IllegalArgumentException(name + " have " + columns + " columns, not " + expected);
    }
  }

  private static DMatrixRMaj finite(DMatrixRMaj result) {
    Scale.finiteResult(result.data);
    return result;
  }
}
