package dev.svals.dense;

import dev.svals.solver.Options;
import dev.svals.solver.SingularValues;
import dev.svals.solver.Spectrum;
import org.ejml.data.DMatrixRMaj;
import org.ejml.data.ZMatrixRMaj;

/**
 * Singular values of a dense matrix of any shape, real or complex.
 *
 * <pre>{@code
 * double[] values = DenseSingularValues.of(new double[][] {{3, 0}, {4, 5}});
 * }</pre>
 *
 * <p>The matrix is reduced to bidiagonal form by a {@link Reduction} and handed to {@link
 * SingularValues}. The reduction rounds, so with n = min(rows, columns) and ε = 2⁻⁵² each value is
 * within (8 + 4√n) ε × <em>the largest value</em>. Refinement and certification speak of the
 * reduced matrix, and are no certificate for the dense one. A matrix that is bidiagonal already
 * skips the reduction and keeps its relative accuracy.
 *
 * <p>All methods are thread-safe, leave the matrix unchanged, and throw as {@link SingularValues}
 * does.
 */
public final class DenseSingularValues {
  private DenseSingularValues() {}

  /** Returns the min(rows, columns) singular values in descending order. */
  public static double[] of(DMatrixRMaj matrix) {
    return solve(matrix, Options.defaults()).values();
  }

  /** Returns the singular values of the matrix with these rows, in descending order. */
  public static double[] of(double[][] rows) {
    return solve(rows, Options.defaults()).values();
  }

  /** Returns the singular values of a complex matrix in descending order. */
  public static double[] of(ZMatrixRMaj matrix) {
    return solve(matrix, Options.defaults()).values();
  }

  /** Returns the singular values that the options select. */
  public static Spectrum solve(DMatrixRMaj matrix, Options options) {
    return SingularValues.solve(Reduction.AUTO.bidiagonalize(matrix, options), options);
  }

  /** Returns the singular values that the options select, of the matrix with these rows. */
  public static Spectrum solve(double[][] rows, Options options) {
    return SingularValues.solve(Reduction.AUTO.bidiagonalize(rows, options), options);
  }

  /** Returns the singular values that the options select, of a complex matrix. */
  public static Spectrum solve(ZMatrixRMaj matrix, Options options) {
    return SingularValues.solve(Reduction.AUTO.bidiagonalize(matrix, options), options);
  }
}
