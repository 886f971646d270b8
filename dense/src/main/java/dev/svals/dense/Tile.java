package dev.svals.dense;

import java.util.Arrays;

/** The unit of storage and of work: a square block, row after row. */
final class Tile {
  /** Also the width of the band. Three tiles fit the first-level cache. */
  static final int SIZE = 32;

  static final int AREA = SIZE * SIZE;

  private Tile() {}

  /** Returns the tiles that cover so many rows or columns. */
  static int count(int length) {
    return (length + SIZE - 1) / SIZE;
  }

  /** Returns how many of so many columns lie in a panel. */
  static int width(int columns, int panel) {
    return Math.min(SIZE, columns - panel * SIZE);
  }

  static void transpose(double[] source, int from, double[] target, int to) {
    for (int i = 0; i < SIZE; i++) {
      for (int j = 0; j < SIZE; j++) {
        target[to + j * SIZE + i] = source[from + i * SIZE + j];
      }
    }
  }

  static void clear(double[] tiles, int at) {
    Arrays.fill(tiles, at, at + AREA, 0);
  }

  /** Sets C = A·B for the tiles at these indices, with negligible entries made zero. */
  static void multiply(double[] a, int aAt, double[] b, int bAt, double[] c, int cAt) {
    clear(c, cAt);
    Kernels.BEST.multiplyAdd(a, aAt, b, bAt, c, cAt);
    Scale.flush(c, cAt, cAt + AREA);
  }
}
