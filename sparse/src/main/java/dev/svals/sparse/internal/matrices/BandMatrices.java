package dev.svals.sparse.internal.matrices;

import dev.svals.bounds.Bidiagonal;
import dev.svals.core.internal.runtime.Execution;
import dev.svals.dense.internal.blas.Rows;
import dev.svals.dense.internal.driver.BandBidiagonalizer;
import dev.svals.dense.internal.driver.BidiagonalForm;
import dev.svals.dense.internal.driver.DenseRequest;
import dev.svals.dense.internal.matrix.Scale;
import dev.svals.solver.Options;

/** Hands a sparse band matrix to the {@link BandBidiagonalizer}, a row at a time. */
public final class BandMatrices {
  private BandMatrices() {}

  /** Returns the bidiagonal form of the matrix with these columns. */
  public static BidiagonalForm reduce(CompressedMatrix columns, int height, Options options) {
    Execution execution = DenseRequest.execution(options);

    Bandwidth width = Bandwidth.of(columns);
    int n = Math.min(height, columns.count());
    if (n == 0) {
      return BidiagonalForm.of(Bidiagonal.of(new double[0], new double[0]), false);
    }
    // The rows of a matrix that is no wider than long: those of this one, or else its columns.
    boolean tall = height > columns.count();
    CompressedMatrix rows = tall ? columns.transposed(height) : columns;
    int below = tall ? width.below : width.above;
    int above = tall ? width.above : width.below;
    Scale scale = Scale.of(Rows.largest(rows.values(), 0, rows.entries()));
    return BandBidiagonalizer.reduce(
        new BandBidiagonalizer.Band(rows.count(), n, below, above),
        (row, i) -> {
          for (int k = rows.starts()[i]; k < rows.starts()[i + 1]; k++) {
            row[rows.indices()[k]] += Rows.flushed(rows.values()[k] * scale.factor());
          }
        },
        scale,
        execution);
  }
}
