package dev.svals.sparse.internal.lanczos;

import dev.svals.core.internal.runtime.Span;
import java.util.Arrays;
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

  /**
   * Returns the vectors with those of a cluster rotated, so that only its last ones have a
   * residual. That is possible because all residuals lie in the span of one block.
   *
   * @param width the vectors of a block
   */
  DMatrixRMaj withResidualsLast(Span cluster, int width) {
    DMatrixRMaj rotated = vectors.copy();
    double[][] rest = Arrays.stream(couplings).map(double[]::clone).toArray(double[][]::new);
    for (int r = 0; r < width; r++) {
      for (int i = cluster.from(); i < cluster.to() - 1 - r; i++) {
        double length = StrictMath.hypot(rest[i][r], rest[i + 1][r]);
        if (length >= Double.MIN_NORMAL) {
          double cosine = rest[i + 1][r] / length;
          double sine = rest[i][r] / length;
          for (int c = 0; c < width; c++) {
            double first = rest[i][c];
            rest[i][c] = cosine * first - sine * rest[i + 1][c];
            rest[i + 1][c] = sine * first + cosine * rest[i + 1][c];
          }
          for (int row = 0; row < rotated.numRows; row++) {
            double first = rotated.get(row, i);
            rotated.set(row, i, cosine * first - sine * rotated.get(row, i + 1));
            rotated.set(row, i + 1, sine * first + cosine * rotated.get(row, i + 1));
          }
        }
      }
    }
    return rotated;
  }

  /** Returns the product of two residuals. */
  static double dot(double[] x, double[] y) {
    return x[0] * y[0] + x[1] * y[1] + x[2] * y[2];
  }
}
