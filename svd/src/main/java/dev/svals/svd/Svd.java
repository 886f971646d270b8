package dev.svals.svd;

import dev.svals.core.internal.input.Checks;
import dev.svals.dense.ComplexDecomposition;
import dev.svals.dense.Decomposition;
import dev.svals.dense.DenseSingularValues;
import dev.svals.dense.Sides;
import dev.svals.dense.internal.matrix.View;
import dev.svals.dense.internal.matrix.Views;
import dev.svals.dense.internal.small.SmallSvd;
import dev.svals.solver.Options;
import dev.svals.solver.SingularValues;
import dev.svals.solver.Spectrum;
import dev.svals.sparse.SparseSingularValues;
import dev.svals.svd.internal.matrices.Forms;
import dev.svals.svd.internal.routes.ProblemBuilder;
import dev.svals.svd.internal.routes.SvdRequest;
import org.ejml.data.DMatrixRMaj;
import org.ejml.data.Matrix;
import org.ejml.data.ZMatrixRMaj;
import org.jspecify.annotations.Nullable;

/**
 * Singular values and vectors of any matrix, by the route that suits it and the question.
 *
 * <pre>{@code
 * double[] values = Svd.values(matrix);
 * Options topTen = Options.defaults().withSelection(Selection.largest(10));
 * Decomposition top = Svd.decompose(matrix, topTen);
 * }</pre>
 *
 * <p>A matrix is a {@code double[][]} or any of EJML's: dense or sparse, real or complex, of
 * doubles or floats. Repeated entries of a sparse one are summed. A sparse matrix stays sparse if
 * it is bidiagonal, if it is a narrow band and only values are wanted, or if only a few of its
 * largest values are; else it is made dense, and refused if that cannot fit the heap.
 *
 * <p>With n = min(rows, columns) and ε = 2⁻⁵², each value is within (8 + 4√n) ε × the largest. A
 * bidiagonal matrix keeps the relative accuracy of {@link SingularValues}. Refined and certified
 * values are as {@link DenseSingularValues} says, and vectors as {@link Decomposition} does. A few
 * largest values of a large matrix, dense or sparse, come from Lanczos steps where those are
 * quicker. Then it is only very improbable that one is missed: see {@link SparseSingularValues}.
 * {@link DenseSingularValues} never takes such steps.
 *
 * <p>All methods are thread-safe and leave the matrix unchanged. They throw {@link
 * IllegalArgumentException} for an entry that is not finite and for a question that no route can
 * answer, and else as {@link SingularValues} does.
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
    return matrix instanceof DMatrixRMaj dense && isSmall(dense.numRows, dense.numCols, options)
        ? DenseSingularValues.of(dense)
        : solve(matrix, options).values();
  }

  /** The same for the matrix with these rows. */
  public static double[] values(double[][] rows, Options options) {
    return isSmall(rows, options) ? DenseSingularValues.of(rows) : solve(rows, options).values();
  }

  /** Returns the selected values with their proven bounds, if the options ask for those. */
  public static Spectrum solve(Matrix matrix, Options options) {
    return intake(options, null).of(matrix).solve().spectrum();
  }

  /** The same for the matrix with these rows. */
  public static Spectrum solve(double[][] rows, Options options) {
    return intake(options, null).of(Views.of(rows)).solve().spectrum();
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
    if (matrix instanceof DMatrixRMaj dense && isSmall(dense.numRows, dense.numCols, options)) {
      return DenseSingularValues.decompose(dense, options, sides);
    }
    if (Forms.isComplex(matrix)) {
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

  private static void requireNoBounds(Options options) {
    if (Checks.requirePresent(options, "options").certification()) {
      throw new IllegalArgumentException("a decomposition holds no bounds: Svd.solve gives them");
    }
  }

  private static ProblemBuilder forVectors(Options options, Sides sides) {
    requireNoBounds(options);
    return intake(options, Checks.requirePresent(sides, "sides"));
  }

  private static ProblemBuilder intake(Options options, @Nullable Sides sides) {
    return new ProblemBuilder(LibraryPolicy.asks(options, SvdRequest.Columns.AS_GIVEN, sides));
  }

  /** A small matrix has one route, and no time for the choice. */
  private static boolean isSmall(int rows, int columns, Options options) {
    return SmallSvd.suits(rows, columns) && SmallSvd.serves(options);
  }

  private static boolean isSmall(double[][] rows, Options options) {
    View checked = Views.of(rows);
    return isSmall(checked.rows(), checked.columns(), options);
  }
}
