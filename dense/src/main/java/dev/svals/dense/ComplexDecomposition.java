package dev.svals.dense;

import dev.svals.dense.internal.driver.ComplexTriplets;
import dev.svals.dense.internal.matrix.RealForm;
import dev.svals.dense.internal.matrix.Scale;
import dev.svals.dense.internal.matrix.Views;
import dev.svals.solver.Options;
import dev.svals.solver.Route;
import org.ejml.data.DMatrixRMaj;
import org.ejml.data.ZMatrixRMaj;

/**
 * The thin singular value decomposition A = U·Σ·Vᴴ of a complex matrix, or the selected part of it.
 *
 * <pre>{@code
 * ComplexDecomposition svd = Svd.decompose(channel);
 * ZMatrixRMaj equalizer = svd.pseudoInverse();
 * }</pre>
 *
 * <p>The limits on the errors are those of a {@link Decomposition}, with ᴴ for ᵀ. The entry of
 * largest modulus in each right vector is real and positive; of several that are equal within the
 * vector's accuracy, the first.
 *
 * <p>The rank, and all that rests on it, needs every value and the vectors that its formula has.
 * Without them it throws {@link IllegalStateException}. An instance is thread-safe, as long as
 * nobody changes the matrices that {@link #u} and {@link #v} return.
 */
public final class ComplexDecomposition {
  private final ComplexTriplets triplets;
  private final boolean right;

  /** The values and the rank tolerance, without vectors. */
  private final Decomposition values;

  ComplexDecomposition(ComplexTriplets triplets, boolean right, Options options) {
    this(triplets, right, new Decomposition(triplets.real(), false, options));
  }

  private ComplexDecomposition(ComplexTriplets triplets, boolean right, Decomposition values) {
    this.triplets = triplets;
    this.right = right;
    this.values = values;
  }

  /** Returns the singular values, largest first, in a new array. */
  public double[] values() {
    return values.values();
  }

  /**
   * Returns the left vectors as columns, in the order of the values. It is not a copy.
   *
   * @throws IllegalStateException if they were not computed
   */
  public ZMatrixRMaj u() {
    ZMatrixRMaj u = triplets.u();
    if (u == null) {
      throw new IllegalStateException("the left vectors were not computed");
    }
    return u;
  }

  /**
   * Returns the right vectors as columns, in the order of the values: V, and not Vᴴ. It is not a
   * copy.
   *
   * @throws IllegalStateException if they were not computed
   */
  public ZMatrixRMaj v() {
    requireRight();
    return triplets.v();
  }

  /** Returns the methods that ran. */
  public Route route() {
    return values.route();
  }

  /**
   * Returns the same decomposition, in which only values above tolerance × σ_max count towards the
   * rank. The default is NumPy's: max(rows, columns) × 2⁻⁵².
   */
  public ComplexDecomposition withRankTolerance(double tolerance) {
    return new ComplexDecomposition(triplets, right, values.withRankTolerance(tolerance));
  }

  /** Returns how many values are above the rank tolerance times the largest. */
  public int rank() {
    return values.rank();
  }

  /** Returns the Moore–Penrose inverse V·Σ⁺·Uᴴ, taking the values past the rank for zero. */
  public ZMatrixRMaj pseudoInverse() {
    int rank = rank();
    double[] sigma = values();
    ZMatrixRMaj u = u();
    ZMatrixRMaj v = v();
    ZMatrixRMaj y = new ZMatrixRMaj(u.numCols, u.numRows);
    for (int i = 0; i < u.numRows; i++) {
      for (int k = 0; k < rank; k++) {
        y.set(k, i, u.getReal(i, k) / sigma[k], -u.getImag(i, k) / sigma[k]);
      }
    }
    ZMatrixRMaj inverse = new ZMatrixRMaj(0, 0);
    DMatrixRMaj parts = DMatrixRMaj.wrap(v.numRows, 2 * v.numCols, v.data);
    inverse.data =
        Scale.finiteResult(
            values.product().multiply(Views.of(parts), Views.of(RealForm.ofRows(y))).data);
    inverse.reshape(v.numRows, u.numRows);
    return inverse;
  }

  /** Returns orthonormal columns, columns − rank of them, that span the null space of A. */
  public ZMatrixRMaj nullSpace() {
    requireRight();
    return triplets.nullSpace(rank());
  }

  private void requireRight() {
    if (!right) {
      throw new IllegalStateException("the right vectors were not computed");
    }
  }
}
