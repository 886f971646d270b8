package dev.svals.dense;

import static dev.svals.core.internal.arithmetic.Rounding.EPSILON;

import dev.svals.core.internal.arithmetic.Wide;
import dev.svals.core.internal.input.Checks;
import dev.svals.core.internal.runtime.Span;
import dev.svals.core.internal.runtime.ThreadTeam;
import dev.svals.dense.internal.blas.Rows;
import dev.svals.dense.internal.driver.Rank;
import dev.svals.dense.internal.driver.Triplets;
import dev.svals.dense.internal.matrix.MatrixProduct;
import dev.svals.dense.internal.matrix.Scale;
import dev.svals.dense.internal.matrix.View;
import dev.svals.dense.internal.matrix.Views;
import dev.svals.dense.internal.vectors.OrthogonalComplement;
import dev.svals.solver.Options;
import dev.svals.solver.Route;
import dev.svals.solver.internal.plan.RouteHolder;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.ejml.data.DMatrixRMaj;
import org.jspecify.annotations.Nullable;

/**
 * The thin singular value decomposition A = U·Σ·Vᵀ, or the selected part of it.
 *
 * <pre>{@code
 * Decomposition svd = DenseSingularValues.decompose(matrix);
 * DMatrixRMaj smooth = svd.approximation(5);
 * }</pre>
 *
 * <p>With n = min(rows, columns) and L = (8 + 4√n)·2⁻⁵², each entry of UᵀU − I and VᵀV − I is
 * within L, and each ‖A·v − σ·u‖ and ‖Aᵀ·u − σ·v‖ within L·σ_max. The entry of largest magnitude in
 * each right vector is positive; of several that are equal within the vector's accuracy, the first.
 *
 * <p>The rank follows NumPy's rule, which depends on the columns' units: to fit a model, use {@code
 * LeastSquares} of the module {@code svals-svd}. The rank and the null space need every value, the
 * other results the largest ones, and each the vectors of its formula. Without them they throw
 * {@link IllegalStateException}. An instance is thread-safe, as long as nobody changes the matrices
 * that {@link #u} and {@link #v} return.
 */
@SuppressWarnings("exports") // Its base class has no public members.
public final class Decomposition extends RouteHolder<Decomposition> {
  private static final int INNER_RANGE = 960;

  private final long rows;
  private final int columns;
  private final double[] values;
  private final @Nullable DMatrixRMaj u;
  private final @Nullable DMatrixRMaj v;
  private final double tolerance;

  /** Whether no larger value was left out. */
  private final boolean leading;

  private final int threads;

  /** The methods that ran; none if the factors were given. */
  private final List<String> steps;

  Decomposition(Triplets triplets, boolean right, Options options) {
    this(
        triplets.rows(),
        triplets.columns(),
        triplets.values(),
        triplets.u(),
        right ? triplets.v() : null,
        triplets.spectrum().valuesAbove() == 0,
        options,
        triplets.steps());
  }

  Decomposition(
      long rows,
      int columns,
      double[] values,
      @Nullable DMatrixRMaj u,
      @Nullable DMatrixRMaj v,
      boolean leading,
      Options options,
      List<String> steps) {
    this.steps = steps;
    this.rows = rows;
    this.columns = columns;
    this.values = values;
    this.u = u;
    this.v = v;
    this.leading = leading;
    tolerance = Rank.usualTolerance(rows, columns, EPSILON);
    threads = options.threads();
  }

  private Decomposition(Decomposition other, double tolerance, List<String> steps) {
    this.steps = steps;
    rows = other.rows;
    columns = other.columns;
    values = other.values;
    u = other.u;
    v = other.v;
    leading = other.leading;
    threads = other.threads;
    this.tolerance = tolerance;
  }

  /**
   * Puts a decomposition together from its parts, as after they were stored. The vectors are not
   * copied, and are trusted to be orthonormal.
   *
   * @param rows the rows of A
   * @param columns its columns
   * @param values its largest values, or all, descending
   * @param u their left vectors as columns, or null
   * @param v their right vectors as columns, or null
   */
  @SuppressWarnings("exports") // The annotation is not needed at run time.
  public static Decomposition of(
      long rows, int columns, double[] values, @Nullable DMatrixRMaj u, @Nullable DMatrixRMaj v) {
    return of(rows, columns, values, u, v, Options.defaults());
  }

  /**
   * The same for the values that some options have selected. Their threads do the products of
   * {@link #solve} and its like.
   */
  @SuppressWarnings("exports") // The annotation is not needed at run time.
  public static Decomposition of(
      long rows,
      int columns,
      double[] values,
      @Nullable DMatrixRMaj u,
      @Nullable DMatrixRMaj v,
      Options options) {
    boolean fromTop = Checks.requirePresent(options, "options").selection().largestCount() > 0;
    double[] own = Checks.requireFinite(Checks.requirePresent(values, "values").clone(), "values");
    if (own.length > Math.min(rows, columns)) {
      throw new IllegalArgumentException(
          "a " + rows + " x " + columns + " matrix cannot have " + own.length + " values");
    }
    for (int i = 0; i < own.length; i++) {
      if (own[i] < (i + 1 < own.length ? own[i + 1] : 0)) {
        throw new IllegalArgumentException("values[" + i + "] is negative, or less than the next");
      }
    }
    requireShape(u, "u", rows, own.length);
    requireShape(v, "v", columns, own.length);
    return new Decomposition(
        rows,
        columns,
        own,
        u,
        v,
        fromTop || own.length == Math.min(rows, columns),
        options,
        List.of());
  }

  private static void requireShape(
      @Nullable DMatrixRMaj vectors, String name, long length, int count) {
    if (vectors != null && (vectors.numRows != length || vectors.numCols != count)) {
      throw new IllegalArgumentException(
          name
              + " is "
              + vectors.numRows
              + " x "
              + vectors.numCols
              + " but must be "
              + length
              + " x "
              + count);
    }
  }

  /** Returns the singular values, largest first, in a new array. */
  public double[] values() {
    return values.clone();
  }

  /**
   * Returns the left vectors as columns, in the order of the values. It is not a copy.
   *
   * @throws IllegalStateException if they were not computed
   */
  public DMatrixRMaj u() {
    return require(u, "left");
  }

  /**
   * Returns the right vectors as columns, in the order of the values. It is not a copy.
   *
   * @throws IllegalStateException if they were not computed
   */
  public DMatrixRMaj v() {
    return require(v, "right");
  }

  /** Returns the methods that ran, or "given factors" for a decomposition that {@link #of} made. */
  public Route route() {
    return Route.of(steps.isEmpty() ? List.of("given factors") : steps);
  }

  /**
   * Not API.
   *
   * @hidden
   */
  @Override
  @SuppressWarnings("InvalidBlockTag") // Javadoc does know the tag on a method.
  protected Decomposition precededBy(List<String> earlier) {
    return new Decomposition(
        this, tolerance, Stream.concat(earlier.stream(), steps.stream()).toList());
  }

  /**
   * Returns the same decomposition, in which only values above tolerance × σ_max count towards the
   * rank. The default is NumPy's for doubles, max(rows, columns) × 2⁻⁵², also if the matrix held
   * floats: for their precision, pass max(rows, columns) × 2⁻²³.
   */
  public Decomposition withRankTolerance(double tolerance) {
    if (!(tolerance >= 0 && tolerance < Double.POSITIVE_INFINITY)) {
      throw new IllegalArgumentException(
          "tolerance must be finite and at least 0, not " + tolerance);
    }
    return new Decomposition(this, tolerance, steps);
  }

  /** Returns how many values are above the rank tolerance times the largest. */
  public int rank() {
    if (values.length < Math.min(rows, columns)) {
      throw new IllegalStateException("the rank needs all values, and only some were selected");
    }
    return Rank.of(values, tolerance);
  }

  /**
   * Returns the shortest x that minimizes ‖A·x − b‖, taking the values past the rank for zero, and
   * also those that were left out after the largest.
   */
  public double[] solve(double[] b) {
    return solve(DMatrixRMaj.wrap(Checks.requirePresent(b, "b").length, 1, b)).data;
  }

  /** Returns such an x for each column of b. */
  public DMatrixRMaj solve(DMatrixRMaj b) {
    if (Checks.requirePresent(b, "b").numRows != rows) {
      throw new IllegalArgumentException("b has " + b.numRows + " rows, not " + rows);
    }
    Checks.requireFinite(Arrays.copyOf(b.data, b.getNumElements()), "b");
    // A right side near either end of the range is moved inward, so that its sums stay inside.
    DMatrixRMaj scaled = new DMatrixRMaj(b.numRows, b.numCols);
    int[] exponents = new int[b.numCols];
    Arrays.fill(exponents, Double.MIN_EXPONENT);
    for (int k = 0; k < scaled.data.length; k++) {
      exponents[k % b.numCols] = Math.max(exponents[k % b.numCols], Math.getExponent(b.data[k]));
    }
    Arrays.setAll(
        exponents, c -> exponents[c] - Math.max(-INNER_RANGE, Math.min(INNER_RANGE, exponents[c])));
    Arrays.setAll(scaled.data, k -> Wide.scale(b.data[k], -exponents[k % b.numCols]));
    DMatrixRMaj x =
        applyVSigmaPlus(Views.of(product().multiplyTransposed(Views.of(u()), Views.of(scaled))));
    Arrays.setAll(x.data, k -> Wide.scale(x.data[k], exponents[k % x.numCols]));
    Scale.finiteResult(x.data);
    return x;
  }

  /** Returns the Moore–Penrose inverse, taking the same values for zero as {@link #solve} does. */
  public DMatrixRMaj pseudoInverse() {
    DMatrixRMaj inverse = applyVSigmaPlus(Views.transposed(Views.of(u())));
    Scale.finiteResult(inverse.data);
    return inverse;
  }

  /**
   * Returns U·Σ·Vᵀ over so many largest values, or over all if there are fewer: of all matrices of
   * at most that rank, the nearest to A.
   *
   * @throws IllegalStateException if one of those values was not selected
   */
  public DMatrixRMaj approximation(int rank) {
    if (rank < 0) {
      throw new IllegalArgumentException("rank must be at least 0, not " + rank);
    }
    int count = (int) Math.min(rank, Math.min(rows, columns));
    if (count > (leading ? values.length : 0)) {
      throw new IllegalStateException(
          "that needs the " + count + " largest values, and not all were selected");
    }
    Scale scale = Scale.of(count == 0 ? 0 : values[0]);
    DMatrixRMaj left = new DMatrixRMaj(u().numRows, count);
    DMatrixRMaj right = new DMatrixRMaj(count, columns);
    Arrays.setAll(
        left.data, k -> u().get(k / count, k % count) * (values[k % count] * scale.factor()));
    Arrays.setAll(right.data, k -> v().get(k % columns, k / columns));
    DMatrixRMaj product = product().multiply(Views.of(left), Views.of(right));
    Arrays.setAll(product.data, k -> Wide.scale(product.data[k], scale.exponent()));
    Scale.finiteResult(product.data);
    return product;
  }

  /** Returns orthonormal columns, columns − rank of them, that span the null space of A. */
  public DMatrixRMaj nullSpace() {
    return OrthogonalComplement.of(v(), rank());
  }

  /** Returns V·Σ⁺·Y. */
  private DMatrixRMaj applyVSigmaPlus(View y) {
    if (!leading) {
      throw new IllegalStateException("that needs the largest values, and others were selected");
    }
    int rank = Rank.of(values, tolerance);
    View divided =
        new View(rank, y.columns()) {
          @Override
          public double get(int row, int column) {
            return y.get(row, column) / values[row];
          }

          @Override
          public void copyBlock(Span which, Span part, double[][] target) {
            y.copyBlock(which, part, target);
            for (int i = 0; i < which.size(); i++) {
              Rows.divide(target[i], values[which.from() + i], 0, part.size());
            }
          }
        };
    return product().multiply(Views.of(v()), divided);
  }

  MatrixProduct product() {
    return new MatrixProduct(Math.min(rows, columns), new ThreadTeam(threads));
  }

  private static DMatrixRMaj require(@Nullable DMatrixRMaj vectors, String side) {
    if (vectors == null) {
      throw new IllegalStateException("the " + side + " vectors were not computed");
    }
    return vectors;
  }
}
