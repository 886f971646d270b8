package dev.svals.dense;

import java.util.Arrays;

/**
 * The second stage: an upper band matrix, and the bulge chase that makes it bidiagonal (Lang).
 *
 * <p>Each sweep clears one row with a reflection from the right, and chases the bulge down the band
 * by removing only its first column and row; later sweeps remove the rest. A step works on blocks
 * of a tile's size, within the first-level cache. Zero padding keeps every reflection full length.
 */
final class Band extends View {
  private static final int WIDTH = Tile.SIZE;

  /** A row holds the band and a bulge on either side of it; this steps down one column. */
  private static final int STRIDE = 3 * WIDTH;

  private final double[] data;
  private final Strip strip;
  private final double[] v = new double[WIDTH];
  private final double[] w = new double[WIDTH];
  private final double[] products = new double[8 * 2 * WIDTH];

  /** Takes the band out of a matrix's panels. */
  Band(int order, Panel[] panels) {
    super(order, order);
    data = new double[index(order + 2 * WIDTH, order + 4 * WIDTH)];
    strip = new Strip(data, STRIDE, WIDTH);
    for (int i = 0; i < order; i++) {
      for (int j = i; j < Math.min(order, i + WIDTH + 1); j++) {
        Panel panel = panels[j / WIDTH];
        data[index(i, j)] = Scale.flushed(panel.data()[panel.row(i) + j % WIDTH]);
      }
    }
  }

  @Override
  double get(int row, int column) {
    return data[index(row, column)];
  }

  void chase(Job job) {
    int n = rows();
    for (int sweep = 0; sweep < n - 2; sweep++) {
      job.report(1 - Math.pow(1 - sweep / (double) n, 2));
      int row = sweep;
      for (int column = sweep + 1; column < n - 1; column += WIDTH) {
        clearRow(row, column);
        clearColumn(column);
        row = column;
      }
    }
  }

  /** Clears a row right of a column, and reflects the rows below it. */
  private void clearRow(int row, int column) {
    double tau = reflector(index(row, column), 1);
    if (tau != 0) {
      strip.over(index(row + 1, column), Math.min(rows(), column + WIDTH) - row - 1);
      for (int j = 0; j < WIDTH; j++) {
        w[j] = -tau * v[j];
      }
      Kernels.BEST.dot(strip, v, products);
      Kernels.BEST.update(strip, products, 0, 1, w);
    }
  }

  /** Clears a column below the diagonal, and reflects the columns right of it. */
  private void clearColumn(int column) {
    double tau = reflector(index(column, column), STRIDE);
    // The second block's last column is zero in these rows, and stays so.
    for (int first = column + 1;
        tau != 0 && first < Math.min(rows(), column + 2 * WIDTH);
        first += WIDTH) {
      strip.over(index(column, first), Math.min(WIDTH, rows() - column));
      Arrays.fill(w, 0);
      Kernels.BEST.combine(strip, v, 0, 1, w);
      for (int j = 0; j < WIDTH; j++) {
        w[j] *= -tau;
      }
      Kernels.BEST.update(strip, v, 0, 1, w);
    }
  }

  /**
   * Replaces the entries from an index on by (β, 0), leaves their reflector in v, and returns τ.
   */
  private double reflector(int at, int step) {
    double squares = 0;
    for (int j = 1; j < WIDTH; j++) {
      v[j] = Scale.flushed(data[at + j * step]);
      data[at + j * step] = 0;
      squares += v[j] * v[j];
    }
    if (Householder.isNegligible(squares)) {
      return 0;
    }
    double beta = Householder.beta(data[at], squares);
    double pivot = data[at] - beta;
    double scale = 1 / pivot;
    data[at] = beta;
    v[0] = 1;
    for (int j = 1; j < WIDTH; j++) {
      v[j] *= scale;
    }
    return -pivot / beta;
  }

  private static int index(int row, int column) {
    return row * STRIDE + column + WIDTH;
  }
}
