package dev.svals.svd;

import dev.svals.core.internal.input.Checks;
import dev.svals.dense.Decomposition;
import dev.svals.dense.internal.matrix.Scale;
import dev.svals.dense.internal.matrix.Structure;
import dev.svals.dense.internal.matrix.View;
import dev.svals.dense.internal.matrix.Views;
import dev.svals.solver.Route;
import dev.svals.sparse.internal.matrices.EjmlMatrices;
import dev.svals.sparse.internal.matrices.IndexSet;
import dev.svals.svd.internal.centring.Centring;
import dev.svals.svd.internal.centring.Projection;
import dev.svals.svd.internal.centring.SparseProjection;
import dev.svals.svd.internal.routes.Problem;
import dev.svals.svd.internal.routes.ProblemFactory;
import dev.svals.svd.internal.routes.SvdResult;
import java.util.Arrays;
import java.util.Objects;
import java.util.function.IntToDoubleFunction;
import org.ejml.data.DMatrixRMaj;
import org.ejml.data.Matrix;
import org.ejml.dense.row.CommonOps_DDRM;
import org.jspecify.annotations.Nullable;

/**
 * Principal components of some rows: the directions in which they vary most about their mean.
 *
 * <pre>{@code
 * Pca pca = Pca.of(rows, 2);
 * DMatrixRMaj scores = pca.transform(newRows);
 * }</pre>
 *
 * <p>Rows are a {@code double[][]}, any real EJML matrix, or a stream through a {@link
 * PcaAccumulator}. Sparse rows are filled in only for a share that takes so many components that
 * the dense route is quicker, and only if that fits the heap. Their empty columns take no memory
 * until an array as long as a row is asked for. However large a mean is, it costs no accuracy. A
 * covariance matrix is used only where the result, checked on the rows, keeps the limits of {@link
 * Svd}. Variances divide by rows − 1.
 *
 * <p>An instance is immutable and thread-safe. Entries that are not finite, fewer than two rows,
 * and constant columns that are to be standardized end in an {@link IllegalArgumentException}. A
 * column counts as constant if its entries differ by at most 2⁻⁵⁰ of the largest.
 */
public final class Pca {
  private final Centring centring;
  private final Projection projection;
  private final long rows;

  /** The columns that the centring and the rows of the axes belong to. The others were empty. */
  private final IndexSet columns;

  private final DMatrixRMaj axes;
  private final double[] values;
  private final double[] shares;
  private final Route route;
  private final int threads;

  /** Made on first use. Threads that race make equal ones. */
  private volatile @Nullable SparseProjection sparseProjection;

  private Pca(Problem problem, SvdResult result, PcaOptions options) {
    int count = Math.min(result.values().length, result.countForShare());
    columns = problem.keptColumns();
    threads = options.threads();
    centring = Objects.requireNonNull(problem.centring());
    rows = problem.rows();
    axes = CommonOps_DDRM.extract(result.keptRight(), 0, columns.size(), 0, count);
    values = Arrays.copyOf(result.values(), count);
    shares = Arrays.copyOf(result.shares(), count);
    route = result.route();
    projection = new Projection(centring, axes, threads);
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
    ProblemFactory problems = new ProblemFactory(options.request());
    return of(
        EjmlMatrices.isSparse(rows) && options.share > 1
            ? problems.ofLargest(EjmlMatrices.compact(rows))
            : problems.of(rows),
        options);
  }

  /** The same for rows that are arrays. */
  public static Pca of(double[][] rows, PcaOptions options) {
    Checks.requirePresent(options, "options");
    View matrix = Views.of(rows);
    requireEnough(matrix.rows(), matrix.columns());
    return of(new ProblemFactory(options.request()).of(matrix), options);
  }

  static Pca of(Problem problem, PcaOptions options) {
    return new Pca(problem, problem.solve(), options);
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
    return byColumn(centring::mean, 0);
  }

  /** Returns what each centred column is divided by: its standard deviation, or else 1. */
  public double[] scales() {
    return Scale.finiteResult(byColumn(centring::divisor, 1));
  }

  /**
   * Returns the axes as orthonormal columns of a new matrix, signed as in a {@link Decomposition}.
   */
  public DMatrixRMaj axes() {
    return columns.scatter(axes.copy());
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
    requireColumns(real(rows).getNumCols(), columns.dimension(), "rows");
    return finite(
        EjmlMatrices.isSparse(rows)
            ? sparseProjection().scores(EjmlMatrices.compact(rows))
            : projection.scores(kept(EjmlMatrices.dense(rows))));
  }

  /** The same for rows that are arrays. */
  public DMatrixRMaj transform(double[][] rows) {
    View matrix = Views.of(rows);
    requireColumns(
        rows.length == 0 ? columns.dimension() : matrix.columns(), columns.dimension(), "rows");
    return finite(projection.scores(kept(matrix)));
  }

  /**
   * Returns the rows that have these scores, and nothing outside the axes, in the original units.
   *
   * @throws ArithmeticException if an entry overflows
   */
  public DMatrixRMaj inverseTransform(DMatrixRMaj scores) {
    requireColumns(Checks.requirePresent(scores, "scores").numCols, components(), "scores");
    DMatrixRMaj kept = finite(projection.rows(Views.of(scores)));
    if (columns.isAll()) {
      return kept;
    }
    DMatrixRMaj whole = IndexSet.vectors(columns.dimension(), kept.numRows);
    whole.reshape(kept.numRows, columns.dimension());
    for (int i = 0; i < kept.numRows; i++) {
      for (int p = 0; p < kept.numCols; p++) {
        whole.unsafe_set(i, columns.get(p), kept.unsafe_get(i, p));
      }
    }
    return whole;
  }

  static void requireEnough(long rows, int columns) {
    if (rows < 2) {
      throw new IllegalArgumentException("principal components need at least 2 rows, not " + rows);
    }
    if (columns < 1) {
      throw new IllegalArgumentException("the rows are empty");
    }
  }

  private double[] byColumn(IntToDoubleFunction ofKept, double ofEmpty) {
    double[] all = new double[columns.dimension()];
    Arrays.fill(all, ofEmpty);
    for (int p = 0; p < columns.size(); p++) {
      all[columns.get(p)] = ofKept.applyAsDouble(p);
    }
    return all;
  }

  /** Returns the columns of some rows in which an axis may be other than 0, having checked all. */
  private View kept(View rows) {
    if (columns.isAll()) {
      return rows;
    }
    Structure.requireFinite(rows, 0);
    IndexSet kept = columns;
    return new View(rows.rows(), kept.size()) {
      @Override
      public double get(int row, int column) {
        return rows.get(row, kept.get(column));
      }
    };
  }

  private SparseProjection sparseProjection() {
    SparseProjection known = sparseProjection;
    if (known == null) {
      known = new SparseProjection(centring, columns, axes, threads);
      sparseProjection = known;
    }
    return known;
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
