package dev.svals.dense;

import dev.svals.bounds.Bidiagonal;
import dev.svals.dense.internal.driver.Bidiagonalizer;
import dev.svals.dense.internal.driver.ComplexBidiagonalizer;
import dev.svals.dense.internal.driver.DenseRequest;
import dev.svals.dense.internal.matrix.View;
import dev.svals.dense.internal.matrix.Views;
import dev.svals.solver.Options;
import org.ejml.data.DMatrixRMaj;
import org.ejml.data.ZMatrixRMaj;

/**
 * The ways from a dense matrix to a bidiagonal one with the same singular values.
 *
 * <pre>{@code
 * Spectrum spectrum = SingularValues.solve(Reduction.EJML.bidiagonalize(matrix, options), options);
 * }</pre>
 *
 * <p>Of the options, a reduction uses the threads and the progress. If they ask for refinement or
 * certification, {@link #AUTO} and {@link #BLOCKED} reduce in double-double. The result then
 * carries more digits than it shows, so that solving it speaks of the dense matrix. Accuracy and
 * exceptions are as for {@link DenseSingularValues}.
 */
public enum Reduction {
  /**
   * Whichever of our own reductions is fastest for the shape, after a QR if the matrix is long. It
   * is never {@link #EJML}.
   */
  AUTO(DenseRequest.Choice.AUTO),
  /**
   * EJML's Householder bidiagonalization, on one thread. It cannot be interrupted midway, its error
   * can grow with the rows, and refinement and certification speak only of its result.
   */
  EJML(DenseRequest.Choice.EJML),
  /** Blocked reflections to a band, then bulge chasing; a long matrix takes a blocked QR first. */
  BLOCKED(DenseRequest.Choice.BLOCKED);

  private final DenseRequest.Choice choice;

  Reduction(DenseRequest.Choice choice) {
    this.choice = choice;
  }

  /** Returns a bidiagonal matrix of order min(rows, columns) with the same singular values. */
  public Bidiagonal bidiagonalize(DMatrixRMaj matrix, Options options) {
    return reduce(Views.of(matrix), options);
  }

  /** Returns the bidiagonal form of the matrix with these rows. */
  public Bidiagonal bidiagonalize(double[][] rows, Options options) {
    return reduce(Views.of(rows), options);
  }

  /**
   * Returns a real bidiagonal matrix with the singular values of a complex one. {@link #EJML},
   * refinement and certification solve the real matrix of twice its size, which has each value
   * twice, and their result is the diagonal matrix of the values.
   */
  public Bidiagonal bidiagonalize(ZMatrixRMaj matrix, Options options) {
    return ComplexBidiagonalizer.reduce(matrix, request(options)).bidiagonal();
  }

  private Bidiagonal reduce(View matrix, Options options) {
    return Bidiagonalizer.reduce(matrix, request(options)).bidiagonal();
  }

  private DenseRequest request(Options options) {
    return new DenseRequest(choice, options, DenseRequest.Vectors.NONE);
  }
}
