package dev.svals.dense;

import dev.svals.solver.internal.Crew;

/**
 * The first stage: blocked reflections from the left and the right in turn leave a band of {@link
 * Tile#SIZE} superdiagonals. Nearly all of the work is products of tiles, and each tile's sums run
 * in a fixed order, whichever thread takes it.
 */
final class BandReduction {
  /** With fewer tiles to update, a step is over before another thread can join it. */
  private static final int SHARED_TILES = 16;

  private final int columns;
  private final int tileRows;
  private final Panel[] panels;
  private final PanelQr left;
  private final PanelQr right;
  private final Job job;

  /** The coefficients W of the left reflection, a tile for each panel. */
  private final double[] w;

  /** The row of tiles right of the diagonal, transposed into a panel. */
  private final Panel row;

  /** Copies a matrix with at least as many rows as columns, scaling it. */
  BandReduction(View matrix, Scale scale, Job job) {
    this.job = job;
    columns = matrix.columns();
    tileRows = Tile.count(matrix.rows());
    panels = Panel.allocate(Tile.count(columns), tileRows);
    left = new PanelQr(tileRows);
    right = new PanelQr(panels.length);
    w = new double[panels.length * Tile.AREA];
    row = new Panel(new double[w.length], 0);
    crew(0)
        .forEach(
            panels.length,
            j -> {
              for (int i = 0; i < matrix.rows(); i++) {
                matrix.copy(
                    i, j * Tile.SIZE, Tile.width(columns, j), panels[j].data(), panels[j].row(i));
              }
              scale.apply(panels[j].data(), panels[j].tile(0), panels[j].tile(tileRows));
            });
  }

  /** Returns the panels, in which each diagonal tile and the tile right of it hold the band. */
  Panel[] reduce() {
    for (int k = 0; k < panels.length; k++) {
      job.report(1 - Math.pow(1 - k / (double) panels.length, 3));
      left.factor(panels[k], k, tileRows, Tile.width(columns, k));
      if (k + 1 < panels.length) {
        step(k);
        Tile.transpose(row.data(), row.tile(k + 1), panels[k + 1].data(), panels[k + 1].tile(k));
      }
    }
    return panels;
  }

  /** Applies the left reflection of panel k, and finds and applies the right one of its row. */
  private void step(int k) {
    int next = k + 1;
    Crew crew = crew(next);
    left.formV(panels[k]);
    crew.forEach(
        panels.length - next,
        index -> {
          int j = next + index;
          left.coefficients(panels[j], w, row.data(), j * Tile.AREA);
          left.reflectTile(panels[j], k, w, j * Tile.AREA);
          Tile.transpose(panels[j].data(), panels[j].tile(k), row.data(), row.tile(j));
        });
    right.factor(row, next, panels.length, Tile.SIZE);
    right.formV(row);
    crew.forEach(tileRows - next, index -> reflectRow(next + index, next));
  }

  /** Applies both reflections to one row of tiles while it is in the cache. */
  private void reflectRow(int tile, int firstPanel) {
    // This row's tiles of Vᵀ, and of the panel just factored, are needed no more.
    double[] projection = left.vTransposed;
    int at = tile * Tile.AREA;
    Panel coefficients = panels[firstPanel - 1];
    Tile.clear(projection, at);
    for (int j = firstPanel; j < panels.length; j++) {
      left.reflectTile(panels[j], tile, w, j * Tile.AREA);
      Kernels.BEST.multiplyAdd(
          panels[j].data(), panels[j].tile(tile), right.v, j * Tile.AREA, projection, at);
    }
    Tile.multiply(projection, at, right.t, 0, coefficients.data(), coefficients.tile(tile));
    for (int j = panels.length - 1; j >= firstPanel; j--) {
      Kernels.BEST.multiplyAdd(
          coefficients.data(),
          coefficients.tile(tile),
          right.vTransposed,
          j * Tile.AREA,
          panels[j].data(),
          panels[j].tile(tile));
    }
  }

  private Crew crew(int first) {
    return (long) (tileRows - first) * (panels.length - first) < SHARED_TILES
        ? new Crew(1)
        : job.crew();
  }
}
