package dev.svals.dense;

/**
 * Rows of {@link Tile#SIZE} entries at even steps in an array. Kernels move one along, so that
 * their loops allocate nothing.
 */
final class Strip {
  final double[] data;
  final int stride;

  /** The leading entries of each row that matter. A kernel may touch the others too. */
  final int width;

  int at;
  int rows;

  Strip(double[] data, int stride, int width) {
    this.data = data;
    this.stride = stride;
    this.width = width;
  }

  /** Moves to so many rows from an index on. */
  Strip over(int at, int rows) {
    this.at = at;
    this.rows = rows;
    return this;
  }
}
