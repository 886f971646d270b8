package dev.svals.svd;

import dev.svals.bounds.Bidiagonal;
import dev.svals.core.internal.input.Checks;
import dev.svals.dense.ComplexDecomposition;
import dev.svals.dense.Decomposition;
import dev.svals.dense.DenseSingularValues;
import dev.svals.dense.Sides;
import dev.svals.dense.internal.driver.DensePlanner;
import dev.svals.dense.internal.matrix.View;
import dev.svals.dense.internal.matrix.Views;
import dev.svals.solver.Options;
import dev.svals.solver.SingularValues;
import dev.svals.solver.Spectrum;
import dev.svals.sparse.LinearOperator;
import dev.svals.sparse.SparseSingularValues;
import dev.svals.sparse.internal.matrices.EjmlMatrices;
import dev.svals.sparse.internal.matrices.Operator;
import dev.svals.sparse.internal.matrices.UserOperator;
import dev.svals.svd.internal.routes.ProblemFactory;
import dev.svals.svd.internal.routes.SvdRequest;
import org.ejml.data.DMatrixRMaj;
import org.ejml.data.Matrix;
import org.ejml.data.ZMatrixRMaj;
import org.jspecify.annotations.Nullable;

/**
 * Singular values and vectors of any matrix, by the route that suits it and the request.
 *
 * <pre>{@code
 * double[] values = Svd.values(matrix);
 * Options topTen = Options.defaults().withSelection(Selection.largest(10));
 * Decomposition top = Svd.decompose(matrix, topTen);
 * }</pre>
 *
 * <p>A matrix is a {@code double[][]}, a {@link Bidiagonal} or any of EJML's: dense or sparse, real
 * or complex, of doubles or floats. Repeated entries of a sparse one are summed. A sparse matrix
 * stays sparse if it is bidiagonal, if it is a narrow band and only values are wanted, or if only a
 * few of its largest values are; else it is made dense, and refused if that cannot fit the heap. A
 * {@link LinearOperator} gives its largest values, through {@link #valuesOfOperator}.
 *
 * <p>With n = min(rows, columns) and ε = 2⁻⁵², each value is within (8 + 4√n) ε × the largest. A
 * bidiagonal matrix keeps the relative accuracy of {@link SingularValues}. Refined and certified
 * values are as {@link DenseSingularValues} says, and vectors as {@link Decomposition} does. A few
 * largest values of a large matrix, dense or sparse, come from Lanczos steps where those are
 * quicker. Then it is only very improbable that one is missed: see {@link SparseSingularValues}.
 * {@link DenseSingularValues} never takes such steps.
 *
 * <p>A decomposition holds no bounds, so {@code decompose} refuses options that ask for
 * certification: {@code solve} gives the bounds. Each result tells its {@code route()}.
 *
 * <p>All methods are thread-safe and leave the matrix unchanged. They throw {@link
 * IllegalArgumentException} for an entry that is not finite and for a request that no route can
 * serve, and else as {@link SingularValues} does.
 */
public final class Svd {
  private Svd() {}

  /** Returns the min(rows, columns) singular values in descending order. */
  public static double[] values(Matrix matrix) {
    return values(matrix, Options.defaults());
  }

  /** Returns the singular values of the matrix with these rows, in descending order. */
  public static double[] values(double[][] rows) {
    return values(rows, Options.defaults());
  }

  /** Returns the singular values that the options select, in descending order. */
  public static double[] values(Matrix matrix, Options options) {
    return matrix instanceof DMatrixRMaj dense
            && DensePlanner.isSmallAndPlain(dense.numRows, dense.numCols, options)
        ? DenseSingularValues.of(dense)
        : solve(matrix, options).values();
  }

  /** The same for the matrix with these rows. */
  public static double[] values(double[][] rows, Options options) {
    return isSmall(rows, options) ? DenseSingularValues.of(rows) : solve(rows, options).values();
  }

  /** Returns the selected values with their proven bounds, if the options ask for those. */
  public static Spectrum solve(Matrix matrix, Options options) {
    return problems(options, null).of(matrix).solve().spectrum();
  }

  /** The same for the matrix with these rows. */
  public static Spectrum solve(double[][] rows, Options options) {
    return problems(options, null).of(Views.of(rows)).solve().spectrum();
  }

  /** Returns the singular values of a bidiagonal matrix, each to high relative accuracy. */
  public static double[] values(Bidiagonal matrix) {
    return values(matrix, Options.defaults());
  }

  /** The same for the values that the options select. */
  public static double[] values(Bidiagonal matrix, Options options) {
    return solve(matrix, options).values();
  }

  /** The same with their proven bounds, if the options ask for those. */
  public static Spectrum solve(Bidiagonal matrix, Options options) {
    return SingularValues.solve(matrix, options);
  }

  /** Returns the decomposition of a bidiagonal matrix. */
  public static Decomposition decompose(Bidiagonal matrix) {
    return decompose(matrix, Options.defaults());
  }

  /** The same for the values that the options select. */
  public static Decomposition decompose(Bidiagonal matrix, Options options) {
    return decompose(matrix, options, Sides.BOTH);
  }

  /** The same with their vectors on some sides. */
  public static Decomposition decompose(Bidiagonal matrix, Options options, Sides sides) {
    requireNoBounds(options);
    return DenseSingularValues.decompose(matrix, options, sides);
  }

  /** Returns the thin decomposition A = U·Σ·Vᵀ of a real matrix. */
  public static Decomposition decompose(Matrix matrix) {
    return decompose(matrix, Options.defaults());
  }

  /** The same for the matrix with these rows. */
  public static Decomposition decompose(double[][] rows) {
    return decompose(rows, Options.defaults());
  }

  /** Returns the values of a real matrix that the options select, and only their vectors. */
  public static Decomposition decompose(Matrix matrix, Options options) {
    return decompose(matrix, options, Sides.BOTH);
  }

  /** The same for the matrix with these rows. */
  public static Decomposition decompose(double[][] rows, Options options) {
    return decompose(rows, options, Sides.BOTH);
  }

  /**
   * Returns the values of a real matrix that the options select, and their vectors on some sides.
   */
  public static Decomposition decompose(Matrix matrix, Options options, Sides sides) {
    if (matrix instanceof DMatrixRMaj dense
        && DensePlanner.isSmallAndPlain(dense.numRows, dense.numCols, options)) {
      return DenseSingularValues.decompose(dense, options, sides);
    }
    if (EjmlMatrices.isComplex(matrix)) {
      throw new IllegalArgumentException(
          "the matrix is complex: complex vectors come from decompose(ZMatrixRMaj)");
    }
    return forVectors(options, sides).of(matrix).solve().decomposition();
  }

  /** The same for the matrix with these rows. */
  public static Decomposition decompose(double[][] rows, Options options, Sides sides) {
    if (isSmall(rows, options)) {
      return DenseSingularValues.decompose(new DMatrixRMaj(rows), options, sides);
    }
    return forVectors(options, sides).of(Views.of(rows)).solve().decomposition();
  }

  /** Returns the thin decomposition A = U·Σ·Vᴴ of a complex matrix. */
  public static ComplexDecomposition decompose(ZMatrixRMaj matrix) {
    return decompose(matrix, Options.defaults());
  }

  /** Returns the values of a complex matrix that the options select, and only their vectors. */
  public static ComplexDecomposition decompose(ZMatrixRMaj matrix, Options options) {
    return decompose(matrix, options, Sides.BOTH);
  }

  /** Returns the selected values of a complex matrix, and their vectors on some sides. */
  public static ComplexDecomposition decompose(ZMatrixRMaj matrix, Options options, Sides sides) {
    requireNoBounds(options);
    return DenseSingularValues.decompose(matrix, options, sides);
  }

  /**
   * Returns the largest singular values of a matrix that is known only by its products. The name is
   * its own, as one class may be both a matrix and an operator.
   *
   * @param options must select {@code Selection.largest(k)}, with no refinement or certification
   */
  public static double[] valuesOfOperator(LinearOperator operator, Options options) {
    return problems(options, null).ofOperator(adapt(operator)).solve().values();
  }

  /** The same with their vectors. */
  public static Decomposition decomposeOperator(LinearOperator operator, Options options) {
    return forVectors(options, Sides.BOTH).ofOperator(adapt(operator)).solve().decomposition();
  }

  private static Operator adapt(LinearOperator operator) {
    int rows = Checks.requirePresent(operator, "operator").rows();
    return new UserOperator(
        rows, operator.columns(), operator::multiply, operator::multiplyTransposed);
  }

  private static void requireNoBounds(Options options) {
    if (Checks.requirePresent(options, "options").certification()) {
      throw new IllegalArgumentException("a decomposition holds no bounds: Svd.solve gives them");
    }
  }

  private static ProblemFactory forVectors(Options options, Sides sides) {
    requireNoBounds(options);
    return problems(options, Checks.requirePresent(sides, "sides"));
  }

  private static ProblemFactory problems(Options options, @Nullable Sides sides) {
    return new ProblemFactory(LibraryPolicy.request(options, SvdRequest.Columns.AS_GIVEN, sides));
  }

  private static boolean isSmall(double[][] rows, Options options) {
    View checked = Views.of(rows);
    return DensePlanner.isSmallAndPlain(checked.rows(), checked.columns(), options);
  }
}
