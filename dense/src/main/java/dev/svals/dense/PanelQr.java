package dev.svals.dense;

import java.util.Arrays;

/** The QR factorization of a panel, with Q in the compact form I − V·T·Vᵀ (Schreiber, Van Loan). */
final class PanelQr {
  private static final int SIZE = Tile.SIZE;

  /** V, as a panel whose tiles line up with those of the one factored. */
  final double[] v;

  /** The same with each tile transposed. */
  final double[] vTransposed;

  /** −T. */
  final double[] t = new double[Tile.AREA];

  /** −Tᵀ. */
  private final double[] tTransposed = new double[Tile.AREA];

  private final double[] sums = new double[SIZE];
  private final double[] step = new double[SIZE];

  /** For each column, 1/pivot, which scales it to its v; or 0 if it is not reflected. */
  private final double[] scales = new double[SIZE];

  private int top;
  private int bottom;

  /** Makes room for so many tiles of V; none if {@link #formV} is never called. */
  PanelQr(int tiles) {
    v = new double[tiles * Tile.AREA];
    vTransposed = new double[v.length];
  }

  /**
   * Factors the first columns of a panel's tiles top … bottom − 1. Leaves R on and above the
   * diagonal, and the unscaled reflectors below. Returns false if Q is the identity.
   */
  boolean factor(Panel panel, int top, int bottom, int columns) {
    double[] data = panel.data();
    this.top = top;
    this.bottom = bottom;
    Arrays.fill(t, 0);
    Arrays.fill(scales, 0);
    Strip strip = new Strip(data, SIZE, columns);
    boolean any = false;
    boolean pending = false;
    for (int k = 0; k < columns; k++) {
      // One read of the rows below applies reflection k − 1 and takes the sums for reflection k.
      int head = panel.tile(top) + k * SIZE;
      if (pending) {
        Kernels.BEST.update(strip.over(head, 1), data, head + k - 1, SIZE, step);
      }
      Arrays.fill(sums, 0);
      for (int at = head + SIZE; at < panel.tile(bottom); at += strip.rows * SIZE) {
        strip.over(at, SIZE - at / SIZE % SIZE);
        if (pending) {
          Kernels.BEST.update(strip, data, at + k - 1, SIZE, step);
        }
        Kernels.BEST.combine(strip, data, at + k, SIZE, sums);
      }
      pending = !Householder.isNegligible(sums[k]);
      if (pending) {
        reflect(data, head, k);
        any = true;
      }
    }
    return any;
  }

  /** Finishes row k, and prepares the step for the rows below it and column k of T. */
  private void reflect(double[] panel, int head, int k) {
    double beta = Householder.beta(panel[head + k], sums[k]);
    double pivot = panel[head + k] - beta;
    double tau = -pivot / beta;
    double scale = 1 / pivot;
    scales[k] = scale;
    panel[head + k] = beta;
    Arrays.fill(step, 0, k + 1, 0);
    for (int j = k + 1; j < SIZE; j++) {
      double change = Scale.flushed(-tau * (panel[head + j] + sums[j] * scale));
      panel[head + j] += change;
      step[j] = change * scale;
    }
    if (v.length > 0) {
      for (int j = 0; j < k; j++) {
        sums[j] = Scale.flushed((panel[head + j] + sums[j] * scale) * scales[j]); // v_j·v_k
      }
      for (int i = 0; i < k; i++) {
        double sum = 0;
        for (int j = i; j < k; j++) {
          sum += t[i * SIZE + j] * sums[j];
        }
        t[i * SIZE + k] = Scale.flushed(-tau * sum);
      }
      t[k * SIZE + k] = -tau;
    }
  }

  /** Builds V from the panel just factored. */
  void formV(Panel panel) {
    double[] data = panel.data();
    for (int tile = top; tile < bottom; tile++) {
      int at = tile * Tile.AREA;
      for (int i = 0; i < SIZE; i++) {
        for (int j = 0; j < SIZE; j++) {
          double entry =
              tile > top || j < i
                  ? Scale.flushed(data[panel.base() + at + i * SIZE + j] * scales[j])
                  : j == i ? 1 : 0;
          v[at + i * SIZE + j] = entry;
          vTransposed[at + j * SIZE + i] = entry;
        }
      }
    }
    Tile.transpose(t, 0, tTransposed, 0);
  }

  /**
   * Writes the tile W = −Tᵀ·Vᵀ·A for another panel A, so that QᵀA = A + V·W. The tile at the same
   * index of the scratch array is overwritten.
   */
  void coefficients(Panel panel, double[] w, double[] scratch, int wAt) {
    Tile.clear(scratch, wAt);
    for (int at = top * Tile.AREA; at < bottom * Tile.AREA; at += Tile.AREA) {
      Kernels.BEST.multiplyAdd(vTransposed, at, panel.data(), panel.base() + at, scratch, wAt);
    }
    Tile.multiply(tTransposed, 0, scratch, wAt, w, wAt);
  }

  /** Adds V·W to one tile of another panel. */
  void reflectTile(Panel panel, int tile, double[] w, int wAt) {
    Kernels.BEST.multiplyAdd(v, tile * Tile.AREA, w, wAt, panel.data(), panel.tile(tile));
  }
}
