package dev.svals.dense.internal.blas;

import static dev.svals.dense.internal.blas.VectorTile.HEIGHT;
import static dev.svals.dense.internal.blas.VectorTile.WIDTH;

import dev.svals.core.internal.runtime.Span;

/**
 * {@link Gemm} (DGEMM) by register tiles in the Vector API: the same terms, added in the same
 * order.
 */
final class TiledGemm {
  /** A panel of rows this long stays in the second-level cache (the "dense" benchmark). */
  private static final int BLOCK_COLUMNS = 60 * WIDTH;

  private TiledGemm() {}

  /** Returns whether a result of this shape can be covered with tiles. */
  static boolean fits(int rows, int columns) {
    return rows % HEIGHT == 0 && columns >= WIDTH;
  }

  /**
   * As {@link Gemm#update}, or {@link Gemm#updateAtOnce} if the terms are summed separately. A tile
   * takes its terms from the last on, so they are reversed.
   */
  static void update(
      double[][] c, Span rows, double[][] x, int at, double[][] y, Span columns, boolean apart) {
    int terms = x.length;
    double[][] reversed = new double[terms][];
    for (int p = 0; p < terms; p++) {
      reversed[p] = y[terms - 1 - p];
    }
    double[][] six = new double[HEIGHT][];
    double[][] factors = new double[HEIGHT][terms];
    Tiles tiles = new Tiles(six, factors, 0, reversed, columns, apart);
    int columnBlocks = (columns.size() + BLOCK_COLUMNS - 1) / BLOCK_COLUMNS;
    for (int s = 0; s < columnBlocks; s++) {
      Span columnBlock = columns.part(s, columnBlocks, WIDTH);
      for (int i = rows.from(); i < rows.to(); i += HEIGHT) {
        System.arraycopy(c, i, six, 0, HEIGHT);
        for (int p = 0; p < terms; p++) {
          Rows.scatter(x[terms - 1 - p], at + i, HEIGHT, factors, p);
        }
        for (int j = columnBlock.from(); j < columnBlock.to(); j += WIDTH) {
          tiles.add(0, j, 0, terms);
        }
      }
    }
  }

  /** As {@link Gemm#project}. */
  static void project(double[][] y, double[][] v, int at, double[][] a, Span rows, Span columns) {
    Tiles tiles = new Tiles(y, v, at, a, columns, true);
    for (int end = rows.to(); end > rows.from(); end -= Gemm.RUN) {
      int start = Math.max(rows.from(), end - Gemm.RUN);
      for (int j = columns.from(); j < columns.to(); j += WIDTH) {
        for (int p = 0; p < v.length; p += HEIGHT) {
          tiles.add(p, j, start, end);
        }
      }
    }
  }

  /** The operands of {@link VectorTile#add}, for tiles that must change only some columns. */
  private static final class Tiles {
    private final double[][] c;
    private final double[][] x;
    private final int at;
    private final double[][] b;
    private final boolean apart;

    /** The last tile is moved back to start here. What it covers a second time is put back. */
    private final int last;

    private final double[][] covered;

    Tiles(double[][] c, double[][] x, int at, double[][] b, Span columns, boolean apart) {
      this.c = c;
      this.x = x;
      this.at = at;
      this.b = b;
      this.apart = apart;
      last = columns.to() - WIDTH;
      covered = new double[HEIGHT][Rows.roundUp(columns.size(), WIDTH) - columns.size()];
    }

    void add(int i, int j, int start, int end) {
      if (j <= last) {
        VectorTile.add(c, i, j, x, at, b, start, end, apart);
        return;
      }
      for (int r = 0; r < HEIGHT; r++) {
        System.arraycopy(c[i + r], last, covered[r], 0, j - last);
      }
      VectorTile.add(c, i, last, x, at, b, start, end, apart);
      for (int r = 0; r < HEIGHT; r++) {
        System.arraycopy(covered[r], 0, c[i + r], last, j - last);
      }
    }
  }
}
