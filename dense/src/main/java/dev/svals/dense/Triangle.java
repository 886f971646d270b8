package dev.svals.dense;

import dev.svals.solver.internal.Crew;
import java.util.Arrays;

/** The triangular factor R of the rows absorbed so far. As a view, it has its scale taken out. */
final class Triangle extends View {
  /** With fewer panels, an update is over before another thread can join it. */
  private static final int SHARED_PANELS = 3;

  /** Panel j ends with its diagonal tile. */
  private final double[][] panels;

  private Scale scale = Scale.of(0);

  Triangle(int order) {
    super(order, order);
    panels = new double[Tile.count(order)][];
    Arrays.setAll(panels, j -> new double[(j + 1) * Tile.AREA]);
  }

  Scale scale() {
    return scale;
  }

  @Override
  double get(int row, int column) {
    return row > column ? 0 : panels[column / Tile.SIZE][row * Tile.SIZE + column % Tile.SIZE];
  }

  /** Absorbs the rows of a chunk, and leaves it empty. */
  void absorb(Chunk chunk, Crew crew) {
    raiseScale(chunk.scale());
    chunk.prepare(scale);
    factor(chunk, crew);
  }

  /** Absorbs the rows of another triangle, by way of an empty chunk. */
  void absorb(Triangle other, Chunk chunk, Crew crew) {
    raiseScale(other.scale);
    for (int i = 0; i < rows(); i++) {
      chunk.add(other, i);
      if (chunk.isFull() || i == rows() - 1) {
        chunk.prepare(new Scale(scale.exponent() - other.scale.exponent()));
        factor(chunk, crew);
      }
    }
  }

  private void raiseScale(Scale least) {
    if (least.exponent() > scale.exponent()) {
      for (double[] panel : panels) {
        new Scale(least.exponent() - scale.exponent()).apply(panel, 0, panel.length);
      }
      scale = least;
    }
  }

  /** The QR of R stacked on the chunk: for each panel, only one row of R's tiles takes part. */
  private void factor(Chunk chunk, Crew crew) {
    for (int k = 0; k < panels.length; k++) {
      int at = k * Tile.AREA;
      Panel panel = chunk.panels[k];
      System.arraycopy(panels[k], at, panel.data(), panel.base(), Tile.AREA);
      if (chunk.qr.factor(panel, 0, chunk.tiles(), Tile.width(columns(), k))) {
        System.arraycopy(panel.data(), panel.base(), panels[k], at, Tile.AREA);
        int next = k + 1;
        if (next < panels.length) {
          chunk.qr.formV(panel);
          (panels.length - next < SHARED_PANELS ? new Crew(1) : crew)
              .forEach(panels.length - next, index -> reflect(chunk, next + index, at));
        }
      }
    }
    chunk.clear();
  }

  private void reflect(Chunk chunk, int j, int at) {
    Panel panel = chunk.panels[j];
    System.arraycopy(panels[j], at, panel.data(), panel.base(), Tile.AREA);
    chunk.qr.coefficients(panel, chunk.w, chunk.scratch, j * Tile.AREA);
    for (int tile = 0; tile < chunk.tiles(); tile++) {
      chunk.qr.reflectTile(panel, tile, chunk.w, j * Tile.AREA);
    }
    System.arraycopy(panel.data(), panel.base(), panels[j], at, Tile.AREA);
  }
}
