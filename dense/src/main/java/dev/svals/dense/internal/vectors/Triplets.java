package dev.svals.dense.internal.vectors;

import dev.svals.bounds.Bidiagonal;
import dev.svals.solver.Spectrum;
import java.util.Arrays;
import org.ejml.data.DMatrixRMaj;
import org.jspecify.annotations.Nullable;

/**
 * Singular values in descending order, and their vectors as columns.
 *
 * @param reduced the bidiagonal form of the whole matrix, unless the values came from Lanczos steps
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared as a whole.
public record Triplets(
    long rows,
    int columns,
    double[] values,
    @Nullable DMatrixRMaj u,
    @Nullable DMatrixRMaj v,
    Spectrum spectrum,
    @Nullable Bidiagonal reduced) {
  /** Returns the same for a matrix whose rows stand for so many. */
  public Triplets ofRows(long count) {
    return new Triplets(count, columns, values, u, v, spectrum, reduced);
  }

  /** Turns each pair so that the first of its right vector's largest entries is positive. */
  public static void fixSigns(@Nullable DMatrixRMaj u, DMatrixRMaj v) {
    double[] largest = new double[v.numCols];
    for (int at = 0; at < v.getNumElements(); at += v.numCols) {
      for (int c = 0; c < v.numCols; c++) {
        largest[c] = Math.abs(v.data[at + c]) > Math.abs(largest[c]) ? v.data[at + c] : largest[c];
      }
    }
    Arrays.setAll(largest, c -> Math.signum(largest[c]));
    multiplyColumns(v, largest);
    if (u != null) {
      multiplyColumns(u, largest);
    }
  }

  private static void multiplyColumns(DMatrixRMaj matrix, double[] signs) {
    for (int at = 0; at < matrix.getNumElements(); at += signs.length) {
      for (int c = 0; c < signs.length; c++) {
        matrix.data[at + c] = matrix.data[at + c] * signs[c] + 0.0; // and no negative zero
      }
    }
  }
}
