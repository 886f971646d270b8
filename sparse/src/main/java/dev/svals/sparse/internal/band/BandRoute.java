package dev.svals.sparse.internal.band;

import dev.svals.bounds.Bidiagonal;
import dev.svals.core.internal.runtime.Execution;
import dev.svals.dense.internal.band.BulgeChase;
import dev.svals.dense.internal.kernels.Rows;
import dev.svals.dense.internal.matrix.Scale;
import dev.svals.dense.internal.reduction.Route;
import dev.svals.solver.Options;
import dev.svals.sparse.internal.operators.CompressedLines;

/**
 * Reduces a band matrix within its band: rotations clear it below the diagonal, then bulges are
 * chased.
 */
public final class BandRoute {
  private BandRoute() {}

  /** Returns a bidiagonal matrix of order min(rows, columns) with the same singular values. */
  public static Bidiagonal reduce(CompressedLines columns, int height, Options options) {
    Execution execution = Route.execution(options);

    Bandwidth width = Bandwidth.of(columns);
    int n = Math.min(height, columns.count());
    if (n == 0) {
      return Bidiagonal.of(new double[0], new double[0]);
    }
    // The rows of a matrix that is no wider than long: those of this one, or else its columns.
    boolean tall = height > columns.count();
    CompressedLines rows = tall ? columns.transposed(height) : columns;
    int below = tall ? width.below : width.above;
    int above = tall ? width.above : width.below;
    Scale scale = Scale.of(Rows.largest(rows.values(), 0, rows.entries()));
    BulgeChase band = new BulgeChase(n, (int) Math.max(2, Math.min(n - 1, width.diagonals())));
    BandQr qr = new BandQr(n, below, above);
    double[] row = new double[n];
    int used = (int) Math.min(rows.count(), (long) n + below);
    int done = 0;
    for (int i = 0; i < used; i++) {
      execution.team().checkpoint();
      for (int k = rows.starts()[i]; k < rows.starts()[i + 1]; k++) {
        row[rows.places()[k]] += Rows.flushed(rows.values()[k] * scale.factor());
      }
      qr.absorb(row, i);
      for (int finished = i == used - 1 ? n : i + 1 - below; done < finished; done++) {
        qr.handOn(done, band);
      }
    }
    band.run(null, execution);
    execution.report(1);
    return scale.restore(band);
  }
}
