package dev.svals.dense;

import dev.svals.bounds.Bidiagonal;
import dev.svals.core.internal.input.Checks;
import dev.svals.dense.internal.driver.Bidiagonalizer;
import dev.svals.dense.internal.driver.ComplexBidiagonalizer;
import dev.svals.dense.internal.driver.ComplexDecomposer;
import dev.svals.dense.internal.driver.Decomposer;
import dev.svals.dense.internal.driver.DensePlanner;
import dev.svals.dense.internal.driver.DenseRequest;
import dev.svals.dense.internal.matrix.View;
import dev.svals.dense.internal.matrix.Views;
import dev.svals.dense.internal.small.SmallSvd;
import dev.svals.solver.Options;
import dev.svals.solver.SingularValues;
import dev.svals.solver.Spectrum;
import java.util.List;
import org.ejml.data.DMatrixRMaj;
import org.ejml.data.ZMatrixRMaj;
import org.jspecify.annotations.Nullable;

/**
 * Singular values of a dense matrix of any shape, real or complex.
 *
 * <pre>{@code
 * double[] values = DenseSingularValues.of(new double[][] {{3, 0}, {4, 5}});
 * }</pre>
 *
 * <p>New programs should call {@code Svd} of the module {@code svals-svd}, which takes any matrix
 * and chooses among all routes. Here the matrix is always reduced to bidiagonal form by a {@link
 * Reduction} and handed to {@link SingularValues}. The reduction rounds, so with n = min(rows,
 * columns) and ε = 2⁻⁵² each value is within (8 + 4√n) ε × <em>the largest value</em>. With
 * refinement it is within ε of itself plus 2⁻⁹⁰ of the largest, and certified intervals hold the
 * values of the matrix itself. A matrix that is bidiagonal already skips the reduction and keeps
 * its relative accuracy.
 *
 * <p>All methods are thread-safe, leave the matrix unchanged, and throw as {@link SingularValues}
 * does.
 */
public final class DenseSingularValues {
  private static final List<String> SMALL_STEPS =
      List.of(SmallSvd.REDUCTION, "dqds", SmallSvd.VECTORS);

  private DenseSingularValues() {}

  /** Returns the min(rows, columns) singular values in descending order. */
  public static double[] of(DMatrixRMaj matrix) {
    double[] values = valuesOf(reduceIfSmall(matrix));
    return values != null ? values : solve(matrix, Options.defaults()).values();
  }

  /** Returns the singular values of the matrix with these rows, in descending order. */
  public static double[] of(double[][] rows) {
    View matrix = Views.of(rows);
    double[] values =
        DensePlanner.isSmall(matrix.rows(), matrix.columns())
            ? valuesOf(SmallSvd.reduce(matrix))
            : null;
    return values != null ? values : solve(rows, Options.defaults()).values();
  }

  /** Returns the singular values of a complex matrix in descending order. */
  public static double[] of(ZMatrixRMaj matrix) {
    return solve(matrix, Options.defaults()).values();
  }

  /** Returns the singular values that the options select. */
  public static Spectrum solve(DMatrixRMaj matrix, Options options) {
    return Bidiagonalizer.reduce(Views.of(matrix), DenseRequest.ofValues(options)).solve(options);
  }

  /** Returns the singular values that the options select, of the matrix with these rows. */
  public static Spectrum solve(double[][] rows, Options options) {
    return Bidiagonalizer.reduce(Views.of(rows), DenseRequest.ofValues(options)).solve(options);
  }

  /** Returns the singular values that the options select, of a complex matrix. */
  public static Spectrum solve(ZMatrixRMaj matrix, Options options) {
    return ComplexBidiagonalizer.reduce(matrix, DenseRequest.ofValues(options)).solve(options);
  }

  /**
   * Returns the thin decomposition A = U·Σ·Vᵀ. Its values are those of {@link #of}, bit for bit.
   */
  public static Decomposition decompose(DMatrixRMaj matrix) {
    return decompose(matrix, Options.defaults());
  }

  /** Returns the values that the options select, and only their vectors. */
  public static Decomposition decompose(DMatrixRMaj matrix, Options options) {
    return decompose(matrix, options, Sides.BOTH);
  }

  /**
   * Returns the values that the options select, and their vectors on the given sides. A
   * decomposition holds no bounds: if the options ask for certification, this and the other {@code
   * decompose} methods return none, whereas {@code Svd.decompose} refuses such options.
   */
  public static Decomposition decompose(DMatrixRMaj matrix, Options options, Sides sides) {
    boolean left = Checks.requirePresent(sides, "sides") != Sides.RIGHT;
    Checks.requirePresent(matrix, "matrix");
    try (SmallSvd small =
        DensePlanner.isSmallAndPlain(matrix.numRows, matrix.numCols, options)
            ? SmallSvd.reduce(matrix)
            : null) {
      double[] values = small == null ? null : small.values();
      if (small != null && values != null) {
        DMatrixRMaj u = left ? new DMatrixRMaj(matrix.numRows, values.length) : null;
        DMatrixRMaj v = sides == Sides.LEFT ? null : new DMatrixRMaj(matrix.numCols, values.length);
        small.vectors(u, v);
        return new Decomposition(
            matrix.numRows, matrix.numCols, values, u, v, true, options, SMALL_STEPS);
      }
    }
    return new Decomposition(
        Decomposer.decompose(Views.of(matrix), DenseRequest.ofVectors(options, left)),
        sides != Sides.LEFT,
        options);
  }

  /** Returns the selected values of a complex matrix, and their vectors on the given sides. */
  public static ComplexDecomposition decompose(ZMatrixRMaj matrix, Options options, Sides sides) {
    boolean left = Checks.requirePresent(sides, "sides") != Sides.RIGHT;
    return new ComplexDecomposition(
        ComplexDecomposer.decompose(matrix, DenseRequest.ofVectors(options, left)),
        sides != Sides.LEFT,
        options);
  }

  /** Returns the decomposition of an upper bidiagonal matrix. */
  public static Decomposition decompose(Bidiagonal matrix) {
    return decompose(matrix, Options.defaults(), Sides.BOTH);
  }

  /** Returns the selected values of a bidiagonal matrix, with their vectors on both sides. */
  public static Decomposition decompose(Bidiagonal matrix, Options options) {
    return decompose(matrix, options, Sides.BOTH);
  }

  /** Returns the selected values of an upper bidiagonal matrix, and their vectors on some sides. */
  public static Decomposition decompose(Bidiagonal matrix, Options options, Sides sides) {
    boolean left = Checks.requirePresent(sides, "sides") != Sides.RIGHT;
    return new Decomposition(
        Decomposer.decompose(matrix, options, left), sides != Sides.LEFT, options);
  }

  /** Returns null unless the matrix is small and finite. */
  static @Nullable SmallSvd reduceIfSmall(DMatrixRMaj matrix) {
    return DensePlanner.isSmall(Checks.requirePresent(matrix, "matrix").numRows, matrix.numCols)
        ? SmallSvd.reduce(matrix)
        : null;
  }

  /** Takes the values, and gives the workspace back. */
  private static double @Nullable [] valuesOf(@Nullable SmallSvd small) {
    try (small) {
      return small == null ? null : small.values();
    }
  }
}
