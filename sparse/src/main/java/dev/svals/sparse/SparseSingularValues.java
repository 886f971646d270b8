package dev.svals.sparse;

import dev.svals.core.internal.input.Checks;
import dev.svals.dense.Decomposition;
import dev.svals.dense.internal.driver.DenseRequest.Vectors;
import dev.svals.dense.internal.driver.Triplets;
import dev.svals.solver.Options;
import dev.svals.solver.SingularValues;
import dev.svals.sparse.internal.blocks.BlockwiseTriplets;
import dev.svals.sparse.internal.blocks.DiagonalBlocks;
import dev.svals.sparse.internal.lanczos.LargestTriplets;
import dev.svals.sparse.internal.matrices.BandMatrices;
import dev.svals.sparse.internal.matrices.CompressedMatrix;
import dev.svals.sparse.internal.matrices.EjmlMatrices;
import dev.svals.sparse.internal.matrices.Operator;
import dev.svals.sparse.internal.matrices.SparseMatrix;
import dev.svals.sparse.internal.matrices.SparseOperator;
import dev.svals.sparse.internal.matrices.UserOperator;
import java.util.Objects;
import org.ejml.data.DMatrixRMaj;
import org.ejml.data.DMatrixSparseCSC;

/**
 * Singular values of a matrix that is never made dense: the largest of any sparse matrix or
 * operator, and all of a band matrix.
 *
 * <pre>{@code
 * double[] values = SparseSingularValues.largest(matrix, 10);
 * }</pre>
 *
 * <p>New programs should call {@code Svd} of the module {@code svals-svd}, which takes these routes
 * where they pay.
 *
 * <p>With n = min(rows, columns) and ε = 2⁻⁵², each value is within (8 + 4√n) ε × the largest, and
 * vectors are as {@link Decomposition} says. The largest values come from restarted block Lanczos
 * steps on each independent block, in memory proportional to the entries plus (rows + columns) × k,
 * where empty rows and columns count only for vectors that are returned. A repeated value comes as
 * often as it occurs. That none is missed is only very probable: the Lanczos steps go on until the
 * chance of it is below 10⁻¹² for random start vectors. Those are pseudo-random, and the same on
 * every run.
 *
 * <p>{@link Options#withTolerance} trades digits for time. Refinement and certification are
 * refused, as they need the dense matrix, and so is a selection that leaves out one of the k
 * values. All methods are thread-safe, leave the matrix unchanged, and throw as {@link
 * SingularValues} does. If the largest values have not converged after 100,000 + 200·k Lanczos
 * steps, they throw an {@link ArithmeticException} that names a tolerance which would have served.
 */
public final class SparseSingularValues {
  private SparseSingularValues() {}

  /** Returns the k largest singular values in descending order, or all if there are fewer. */
  public static double[] largest(DMatrixSparseCSC matrix, int k) {
    return largest(matrix, k, Options.defaults());
  }

  /** The same with some options. */
  public static double[] largest(DMatrixSparseCSC matrix, int k, Options options) {
    return find(sparse(matrix, k), k, options, Vectors.NONE).values();
  }

  /** Returns the k largest singular values of an operator. */
  public static double[] largest(LinearOperator operator, int k) {
    return largest(operator, k, Options.defaults());
  }

  /** The same with some options. */
  public static double[] largest(LinearOperator operator, int k, Options options) {
    return find(adapt(operator), k, options).values();
  }

  /** Returns the k largest singular values with their vectors. */
  public static Decomposition decompose(DMatrixSparseCSC matrix, int k) {
    return decompose(matrix, k, Options.defaults());
  }

  /** The same with some options. */
  public static Decomposition decompose(DMatrixSparseCSC matrix, int k, Options options) {
    SparseMatrix sparse = sparse(matrix, k);
    Triplets found = find(sparse, k, options, Vectors.BOTH);
    return wrap(
        found,
        sparse.rows().scatter(Objects.requireNonNull(found.u())),
        sparse.columns().scatter(Objects.requireNonNull(found.v())),
        options);
  }

  /** Returns the k largest singular values of an operator with their vectors. */
  public static Decomposition decompose(LinearOperator operator, int k, Options options) {
    Triplets found = find(adapt(operator), k, options);
    return wrap(
        found, Objects.requireNonNull(found.u()), Objects.requireNonNull(found.v()), options);
  }

  /**
   * Returns all singular values of a matrix whose entries lie on b diagonals next to the main one.
   * It takes memory in proportion to n·b, and time to n²·b.
   */
  public static double[] ofBand(DMatrixSparseCSC matrix) {
    return ofBand(matrix, Options.defaults());
  }

  /** Returns the singular values of a band matrix that the options select. */
  public static double[] ofBand(DMatrixSparseCSC matrix, Options options) {
    return BandMatrices.reduce(CompressedMatrix.columnsOf(matrix), matrix.numRows, plain(options))
        .solve(options)
        .values();
  }

  /** Returns a matrix with no more empty rows and columns than k values need. */
  private static SparseMatrix sparse(DMatrixSparseCSC matrix, int k) {
    SparseMatrix sparse = EjmlMatrices.compact(Checks.requirePresent(matrix, "matrix"));
    return sparse.paddedTo(Math.min(k, Math.min(matrix.numRows, matrix.numCols)));
  }

  private static Triplets find(SparseMatrix matrix, int k, Options options, Vectors vectors) {
    requireLargest(k, options);
    return BlockwiseTriplets.find(
        new DiagonalBlocks(matrix.stored(), matrix.rows().size()),
        k,
        options,
        vectors,
        (columns, rows, own, floor) ->
            new LargestTriplets(SparseOperator.of(columns, rows), own, Double.POSITIVE_INFINITY)
                .find(k, floor));
  }

  private static Triplets find(Operator operator, int k, Options options) {
    requireLargest(k, options);
    return LargestTriplets.find(operator, k, options, Double.POSITIVE_INFINITY);
  }

  private static void requireLargest(int k, Options options) {
    if (k < 1) {
      throw new IllegalArgumentException("k must be at least 1, not " + k);
    }
    if (plain(options).selection().largestCount() < k) {
      throw new IllegalArgumentException(
          "this call finds the "
              + k
              + " largest values, but the options select others: Svd takes any selection");
    }
  }

  private static Options plain(Options options) {
    if (Checks.requirePresent(options, "options").refinement() || options.certification()) {
      throw new IllegalArgumentException(
          "refinement and certification need the dense matrix: use DenseSingularValues");
    }
    return options;
  }

  private static Decomposition wrap(
      Triplets triplets, DMatrixRMaj u, DMatrixRMaj v, Options options) {
    return triplets.routed(
        Decomposition.of(u.numRows, v.numRows, triplets.values(), u, v, options));
  }

  private static Operator adapt(LinearOperator operator) {
    int rows = Checks.requirePresent(operator, "operator").rows();
    return new UserOperator(
        rows, operator.columns(), operator::multiply, operator::multiplyTransposed);
  }
}
