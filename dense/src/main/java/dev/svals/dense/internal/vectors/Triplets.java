package dev.svals.dense.internal.vectors;

import dev.svals.bounds.Bidiagonal;
import dev.svals.solver.Spectrum;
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
}
