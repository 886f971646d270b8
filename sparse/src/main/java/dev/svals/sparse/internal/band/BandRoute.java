package dev.svals.sparse.internal.band;

import dev.svals.bounds.Bidiagonal;
import dev.svals.dense.internal.band.BulgeChase;
import dev.svals.dense.internal.kernels.Rows;
import dev.svals.dense.internal.matrix.Scale;
import dev.svals.dense.internal.reduction.Route;
import dev.svals.solver.Options;
import dev.svals.solver.internal.runtime.Execution;
import dev.svals.solver.internal.runtime.Span;
import dev.svals.sparse.internal.operators.CompressedLines;
import org.ejml.data.DMatrixSparseCSC;

/**
 * Reduces a band matrix within its band: rotations clear it below the diagonal, then bulges are
 * chased.
 */
public final class BandRoute {
  private BandRoute() {}

  /** Returns a bidiagonal matrix of order min(rows, columns) with the same singular values. */
  public static Bidiagonal reduce(DMatrixSparseCSC matrix, Options options) {
    Execution execution = Route.execution(options);
    CompressedLines columns = CompressedLines.columnsOf(matrix);
    Bandwidth width = Bandwidth.of(matrix);
    int n = Math.min(matrix.numRows, matrix.numCols);
    if (n == 0) {
      return Bidiagonal.of(new double[0], new double[0]);
    }
    // The rows of a matrix that is no wider than long: those of this one, or else its columns.
    boolean tall = matrix.numRows > matrix.numCols;
    CompressedLines rows = tall ? columns.transposed(matrix.numRows) : columns;
    int below = tall ? width.below : width.above;
    int above = tall ? width.above : width.below;
    Scale scale = Scale.of(Rows.largest(rows.values(), 0, rows.entries()));
    BulgeChase band = new BulgeChase(n, (int) Math.max(2, Math.min(n - 1, width.diagonals())));
    double[] row = new double[n];
    for (int i = 0; i < Math.min(rows.count(), (long) n + below); i++) {
      execution.team().checkpoint();
      for (int k = rows.starts()[i]; k < rows.starts()[i + 1]; k++) {
        row[rows.places()[k]] += Rows.flushed(rows.values()[k] * scale.factor());
      }
      band.absorbRow(row, i, new Span(Math.max(0, i - below), (int) Math.min(n, i + 1L + above)));
    }
    band.run(null, execution);
    execution.report(1);
    return scale.restore(band);
  }
}
