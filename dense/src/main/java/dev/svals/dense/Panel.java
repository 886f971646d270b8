package dev.svals.dense;

/**
 * A column of {@link Tile}s, one after the other in an array from an index on. A matrix held as its
 * panels, padded with zeros, is already packed as the product kernel wants it.
 */
@SuppressWarnings("ArrayRecordComponent") // A panel is a place in an array, never compared.
record Panel(double[] data, int base) {
  /** Panels share arrays of up to this length, since G1 wastes up to half of a mid-sized one. */
  private static final int SHARED_LENGTH = 1 << 26;

  /** Returns so many zeroed panels of so many tiles each. */
  static Panel[] allocate(int count, int tiles) {
    int length = Math.multiplyExact(tiles, Tile.AREA);
    int together = Math.max(1, SHARED_LENGTH / length);
    Panel[] panels = new Panel[count];
    for (int j = 0; j < count; j++) {
      panels[j] =
          j % together == 0
              ? new Panel(new double[Math.min(together, count - j) * length], 0)
              : new Panel(panels[j - 1].data, panels[j - 1].base + length);
    }
    return panels;
  }

  /** Returns the index of a tile's first entry. */
  int tile(int tile) {
    return base + tile * Tile.AREA;
  }

  /** Returns the index of a row's first entry. */
  int row(int row) {
    return base + row * Tile.SIZE;
  }
}
