package dev.svals.sparse.internal.lanczos;

import org.ejml.data.DMatrixRMaj;

/**
 * The eigenpairs of a projected matrix, largest first.
 *
 * @param eigenvalues those of the {@link ChebyshevFilter} matrix
 * @param couplings each pair's residual as the recurrence gives it, in the coordinates of the next
 *     block
 * @param vectors the eigenvectors as columns, in the coordinates of the basis
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared as a whole.
record RitzPairs(double[] eigenvalues, double[][] couplings, DMatrixRMaj vectors) {
  /** Returns the norm of a pair's residual. */
  double residual(int i) {
    return Math.sqrt(dot(couplings[i], couplings[i]));
  }

  /** Returns the product of two residuals. */
  static double dot(double[] x, double[] y) {
    return x[0] * y[0] + x[1] * y[1] + x[2] * y[2];
  }
}
