package dev.svals.dense.internal.blas;

import dev.svals.core.internal.runtime.Span;
import dev.svals.core.internal.runtime.VectorGate;

/** Switches {@link Gemm} to {@link TiledGemm} once that is compiled and faster. */
final class TiledGemmGate extends VectorGate {
  static final VectorGate INSTANCE = new TiledGemmGate();

  /** The multiplications, announced or done, after which compiling the tile pays. */
  private static final long WARM_UP_WORK = 12_000_000_000L;

  private static final int SAMPLE_COLUMNS = 2 * VectorTile.WIDTH;

  private TiledGemmGate() {
    super(WARM_UP_WORK);
  }

  @Override
  protected boolean suitsMachine() {
    return hasWideVectors();
  }

  @Override
  protected void rehearse(boolean vector) {
    Span rows = new Span(0, Rows.PANEL);
    Span columns = new Span(0, SAMPLE_COLUMNS);
    double[][] c = Rows.allocate(Rows.PANEL, SAMPLE_COLUMNS);
    double[][] x = Rows.allocate(Rows.PANEL, SAMPLE_COLUMNS);
    if (vector) {
      TiledGemm.update(c, rows, x, 0, x, columns, false);
      TiledGemm.project(c, x, 0, x, rows, columns);
    } else {
      Gemm.updatePlainly(c, rows, x, 0, x, columns);
      Gemm.projectPlainly(c, x, 0, x, rows, columns, Rows.allocate(3, SAMPLE_COLUMNS));
    }
  }
}
