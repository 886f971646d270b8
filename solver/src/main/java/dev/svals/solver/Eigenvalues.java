package dev.svals.solver;

import dev.svals.bounds.Bidiagonal;
import dev.svals.bounds.internal.entries.Entries;
import dev.svals.core.internal.input.Checks;
import dev.svals.solver.internal.driver.DriverOptions;
import dev.svals.solver.internal.driver.SpectrumDriver;
import dev.svals.solver.internal.driver.TridiagonalCholesky;
import dev.svals.solver.internal.qd.Quantity;

/**
 * Eigenvalues of a positive definite tridiagonal matrix, given as itself or as a qd array.
 *
 * <pre>{@code
 * double[] values = Eigenvalues.ofTridiagonal(new double[] {2, 2, 2}, new double[] {-1, -1});
 * }</pre>
 *
 * <p>They are the squares of a bidiagonal's singular values, so their relative error is at most
 * twice that of {@link SingularValues}, whose notes on exceptions and threads hold here too.
 */
public final class Eigenvalues {
  private Eigenvalues() {}

  /** Returns the eigenvalues of the qd array with n entries q and n − 1 entries e, descending. */
  public static double[] ofQdArray(double[] q, double[] e) {
    return ofQdArray(q, e, Options.defaults()).values();
  }

  /** Returns the eigenvalues of a qd array. A selected range is a range of eigenvalues. */
  public static Spectrum ofQdArray(double[] q, double[] e, Options options) {
    return solve(Entries.of(Bidiagonal.ofQdArray(q, e)), options);
  }

  private static Spectrum solve(Entries array, Options options) {
    DriverOptions internal =
        Checks.requirePresent(options, "options").forDriver(Quantity.EIGENVALUE);
    return new Spectrum(new SpectrumDriver(array, internal).solve());
  }

  /**
   * Returns the eigenvalues of a symmetric tridiagonal matrix, descending.
   *
   * @param diagonal n entries
   * @param offDiagonal n − 1 entries
   * @throws IllegalArgumentException if the matrix is not positive definite
   */
  public static double[] ofTridiagonal(double[] diagonal, double[] offDiagonal) {
    return ofTridiagonal(diagonal, offDiagonal, Options.defaults()).values();
  }

  /**
   * Returns the eigenvalues of a symmetric tridiagonal matrix that the options select. Refinement
   * and certification speak of that matrix itself.
   *
   * @throws IllegalArgumentException if the matrix is not positive definite
   */
  public static Spectrum ofTridiagonal(double[] diagonal, double[] offDiagonal, Options options) {
    int n = Checks.requireFinite(Checks.requirePresent(diagonal, "diagonal"), "diagonal").length;
    int length =
        Checks.requireFinite(Checks.requirePresent(offDiagonal, "offDiagonal"), "offDiagonal")
            .length;
    if (length != Math.max(0, n - 1)) {
      throw new IllegalArgumentException(
          "offDiagonal has length " + length + " but must have length " + Math.max(0, n - 1));
    }
    return solve(TridiagonalCholesky.factor(diagonal, offDiagonal), options);
  }
}
