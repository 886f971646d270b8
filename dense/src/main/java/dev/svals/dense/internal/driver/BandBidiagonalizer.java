package dev.svals.dense.internal.driver;

import dev.svals.core.internal.runtime.Execution;
import dev.svals.dense.internal.householder.OrthogonalFactors;
import dev.svals.dense.internal.matrix.Scale;
import dev.svals.dense.internal.qr.BandQr;
import dev.svals.dense.internal.reduction.BulgeChase;
import java.util.List;
import java.util.function.ObjIntConsumer;

/**
 * Reduces a band matrix to bidiagonal form within its band, as LAPACK's dgbbrd does: a Givens QR
 * clears the subdiagonals, and a bulge chase the superdiagonals.
 */
public final class BandBidiagonalizer {
  /** The shape of a matrix with no more columns than rows, and its sub- and superdiagonals. */
  public record Band(int rows, int columns, int below, int above) {}

  private BandBidiagonalizer() {}

  /**
   * Reduces a matrix with at least one column.
   *
   * @param rows adds row i, with the scale taken out, to an array of zeros
   */
  public static BidiagonalForm reduce(
      Band shape, ObjIntConsumer<double[]> rows, Scale scale, Execution execution) {
    int n = shape.columns;
    BulgeChase band =
        new BulgeChase(n, (int) Math.max(2, Math.min(n - 1, (long) shape.below + shape.above)));
    BandQr qr = new BandQr(n, shape.below, shape.above);
    double[] row = new double[n];
    int used = (int) Math.min(shape.rows, (long) n + shape.below);
    for (int i = 0, done = 0; i < used; i++) {
      execution.team().checkpoint();
      rows.accept(row, i);
      qr.addRow(row, i);
      for (int finished = i == used - 1 ? n : i + 1 - shape.below; done < finished; done++) {
        band.setRow(done, qr.row(done));
      }
    }
    band.run(null, execution);
    execution.report(1);
    return new BidiagonalForm(
        scale.restore(band),
        List.of("band QR", "bulge chase"),
        false,
        new OrthogonalFactors(),
        null);
  }
}
