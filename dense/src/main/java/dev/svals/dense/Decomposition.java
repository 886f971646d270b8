package dev.svals.dense;

import static dev.svals.bounds.internal.arithmetic.Rounding.EPSILON;

import dev.svals.bounds.internal.entries.Checks;
import dev.svals.dense.internal.kernels.Strips;
import dev.svals.dense.internal.matrix.Scale;
import dev.svals.dense.internal.vectors.Complement;
import dev.svals.dense.internal.vectors.Rank;
import dev.svals.dense.internal.vectors.Triplets;
import java.util.Arrays;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.jspecify.annotations.Nullable;

/**
 * The thin singular value decomposition A = U·Σ·Vᵀ, or the selected part of it.
 *
 * <pre>{@code
 * Decomposition svd = DenseSingularValues.decompose(matrix);
 * double[] fit = svd.solve(observations);
 * }</pre>
 *
 * <p>With n = min(rows, columns) and L = (8 + 4√n)·2⁻⁵², each entry of UᵀU − I and VᵀV − I is
 * within L, and each ‖A·v − σ·u‖ and ‖Aᵀ·u − σ·v‖ within L·σ_max. The entry of largest magnitude in
 * each right vector is positive; of several that are equal within the vector's accuracy, the first.
 *
 * <p>The rank, and all that rests on it, needs every value and the vectors that its formula has.
 * Without them it throws {@link IllegalStateException}. An instance is thread-safe, as long as
 * nobody changes the matrices that {@link #u} and {@link #v} return.
 */
public final class Decomposition {
  /** From so many columns on, a product is worth copying for the reduction's kernel. */
  private static final int MANY_COLUMNS = 32;

  private final long rows;
  private final int columns;
  private final double[] values;
  private final @Nullable DMatrixRMaj u;
  private final @Nullable DMatrixRMaj v;
  private final double tolerance;

  Decomposition(Triplets triplets, boolean right) {
    this(
        triplets.rows(),
        triplets.columns(),
        triplets.values(),
        triplets.u(),
        right ? triplets.v() : null);
  }

  Decomposition(
      long rows, int columns, double[] values, @Nullable DMatrixRMaj u, @Nullable DMatrixRMaj v) {
    this(rows, columns, values, u, v, Rank.usualTolerance(rows, columns, EPSILON));
  }

  private Decomposition(
      long rows,
      int columns,
      double[] values,
      @Nullable DMatrixRMaj u,
      @Nullable DMatrixRMaj v,
      double tolerance) {
    this.rows = rows;
    this.columns = columns;
    this.values = values;
    this.u = u;
    this.v = v;
    this.tolerance = tolerance;
  }

  /**
   * Puts a decomposition together from its parts, as after they were stored. The vectors are not
   * copied, and are trusted to be orthonormal.
   *
   * @param rows the rows of A
   * @param columns its columns
   * @param values some or all of its values, descending
   * @param u their left vectors as columns, or null
   * @param v their right vectors as columns, or null
   */
  @SuppressWarnings("exports") // The annotation is not needed at run time.
  public static Decomposition of(
      long rows, int columns, double[] values, @Nullable DMatrixRMaj u, @Nullable DMatrixRMaj v) {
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
    return new Decomposition(rows, columns, own, u, v);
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

  /**
   * Returns the same decomposition, in which only values above tolerance × σ_max count towards the
   * rank. The default is NumPy's: max(rows, columns) × 2⁻⁵².
   */
  public Decomposition withRankTolerance(double tolerance) {
    if (!(tolerance >= 0 && tolerance < Double.POSITIVE_INFINITY)) {
      throw new IllegalArgumentException(
          "tolerance must be finite and at least 0, not " + tolerance);
    }
    return new Decomposition(rows, columns, values, u, v, tolerance);
  }

  /** Returns how many values are above the rank tolerance times the largest. */
  public int rank() {
    if (values.length < Math.min(rows, columns)) {
      throw new IllegalStateException("the rank needs all values, and only some were selected");
    }
    return Rank.of(values, tolerance);
  }

  /** Returns the shortest x that minimizes ‖A·x − b‖, taking the values past the rank for zero. */
  public double[] solve(double[] b) {
    return solve(DMatrixRMaj.wrap(Checks.requirePresent(b, "b").length, 1, b)).data;
  }

  /** Returns such an x for each column of b. */
  public DMatrixRMaj solve(DMatrixRMaj b) {
    if (Checks.requirePresent(b, "b").numRows != rows) {
      throw new IllegalArgumentException("b has " + b.numRows + " rows, not " + rows);
    }
    Checks.requireFinite(Arrays.copyOf(b.data, b.getNumElements()), "b");
    return overValuesTimesV(CommonOps_DDRM.multTransA(u(), b, null));
  }

  /** Returns the Moore–Penrose inverse, taking the values past the rank for zero. */
  public DMatrixRMaj pseudoInverse() {
    return overValuesTimesV(CommonOps_DDRM.transpose(u(), null));
  }

  /** Returns orthonormal columns, columns − rank of them, that span the null space of A. */
  public DMatrixRMaj nullSpace() {
    return Complement.of(v(), rank());
  }

  /** Returns V·Σ⁺·Y, and uses up Y. */
  private DMatrixRMaj overValuesTimesV(DMatrixRMaj y) {
    int rank = rank();
    for (int k = 0; k < y.getNumElements(); k++) {
      y.data[k] = k / y.numCols < rank ? y.data[k] / values[k / y.numCols] : 0;
    }
    DMatrixRMaj product =
        y.numCols < MANY_COLUMNS ? CommonOps_DDRM.mult(v(), y, null) : Strips.multiply(v(), y);
    Scale.finiteResult(product.data);
    return product;
  }

  private static DMatrixRMaj require(@Nullable DMatrixRMaj vectors, String side) {
    if (vectors == null) {
      throw new IllegalStateException("the " + side + " vectors were not computed");
    }
    return vectors;
  }
}
