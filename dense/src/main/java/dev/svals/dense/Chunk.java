package dev.svals.dense;

import java.util.Arrays;

/** Rows on their way into a {@link Triangle}, as panels with one free tile on top. */
final class Chunk {
  /** Enough that the tile on top adds little work; few enough that a panel stays in the cache. */
  static final int ROWS = 512;

  final Panel[] panels;
  final PanelQr qr;

  /** A tile for each panel: the coefficients of a reflection, and room to find them in. */
  final double[] w;

  final double[] scratch;

  private final int columns;
  private final int capacity;
  private int rows;

  /** Makes room for {@link #ROWS} rows, or fewer if no more are expected. */
  Chunk(int columns, long expectedRows) {
    int tiles = Tile.count((int) Math.min(ROWS, expectedRows));
    this.columns = columns;
    capacity = tiles * Tile.SIZE;
    panels = Panel.allocate(Tile.count(columns), tiles + 1);
    w = new double[panels.length > 1 ? panels.length * Tile.AREA : 0];
    scratch = new double[w.length];
    qr = new PanelQr(panels.length > 1 ? tiles + 1 : 0);
  }

  int rows() {
    return rows;
  }

  boolean isFull() {
    return rows == capacity;
  }

  /** Returns the tiles in use, with the one on top. */
  int tiles() {
    return 1 + Tile.count(rows);
  }

  void add(View matrix, int row) {
    for (int j = 0; j < panels.length; j++) {
      matrix.copy(row, j * Tile.SIZE, Tile.width(columns, j), panels[j].data(), end(panels[j]));
    }
    rows++;
  }

  /** Adds the rows of another chunk, which must fit. */
  void add(Chunk other) {
    for (int j = 0; j < panels.length; j++) {
      System.arraycopy(
          other.panels[j].data(),
          other.panels[j].tile(1),
          panels[j].data(),
          end(panels[j]),
          other.rows * Tile.SIZE);
    }
    rows += other.rows;
  }

  /** Returns the scale of the rows. */
  Scale scale() {
    double largest = 0;
    for (Panel panel : panels) {
      largest = Math.max(largest, Scale.largest(panel.data(), panel.tile(1), end(panel)));
    }
    return Scale.of(largest);
  }

  /** Takes a scale out of the rows, and zeroes the rest of their last tile. */
  void prepare(Scale scale) {
    for (Panel panel : panels) {
      scale.apply(panel.data(), panel.tile(1), end(panel));
      Arrays.fill(panel.data(), end(panel), panel.tile(tiles()), 0);
    }
  }

  void clear() {
    rows = 0;
  }

  private int end(Panel panel) {
    return panel.row(Tile.SIZE + rows);
  }
}
