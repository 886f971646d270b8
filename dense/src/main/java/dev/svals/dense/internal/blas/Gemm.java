package dev.svals.dense.internal.blas;

import dev.svals.core.internal.runtime.Span;
import java.util.Arrays;

/**
 * The two matrix products that are nearly all of a blocked reduction. Each entry's terms are added
 * one by one in a fixed order, so the way in which threads divide rows and columns changes no bit.
 */
public final class Gemm {
  /** A projection sums this many terms apart, so that its error grows slowly with the rows. */
  public static final int RUN = 2 * Rows.PANEL;

  /** Row counts are multiples of this. */
  public static final int ROW_UNIT = 12;

  /** Six rows of this length fit the first-level cache. */
  private static final int STRIP = 512;

  private Gemm() {}

  /** Announces about so many multiplications, so that tiles are compiled in time if that pays. */
  public static void expect(long work) {
    TiledGemmGate.INSTANCE.admits(work);
  }

  /** Returns whether a result only a panel wide is found as fast as a wide one. */
  public static boolean areTiled() {
    return TiledGemmGate.INSTANCE.admits(0);
  }

  private static boolean isTiled(int rows, int columns, int terms) {
    return TiledGemmGate.INSTANCE.admits((long) rows * columns * terms)
        && TiledGemm.fits(rows, columns);
  }

  /**
   * Adds Σ_p x[p][at + i]·y[p][j] to c[i][j], for the rows i, the columns j and the rows p of x.
   */
  public static void update(
      double[][] c, Span rows, double[][] x, int at, double[][] y, Span columns) {
    if (isTiled(rows.size(), columns.size(), x.length)) {
      TiledGemm.update(c, rows, x, at, y, columns, false);
    } else {
      updatePlainly(c, rows, x, at, y, columns);
    }
  }

  /**
   * The same, but each entry's terms are summed apart and added at once. Terms near ε that came one
   * by one onto an entry near 1 could all round the same way.
   *
   * @param partial three rows that are zero in these columns, before and after
   */
  public static void updateAtOnce(
      double[][] c,
      Span rows,
      double[][] x,
      int at,
      double[][] y,
      Span columns,
      double[][] partial) {
    if (isTiled(rows.size(), columns.size(), x.length)) {
      TiledGemm.update(c, rows, x, at, y, columns, true);
    } else {
      updatePlainlyAtOnce(c, rows, x, at, y, columns, partial);
    }
  }

  static void updatePlainlyAtOnce(
      double[][] c,
      Span rows,
      double[][] x,
      int at,
      double[][] y,
      Span columns,
      double[][] partial) {
    int strips = (columns.size() + STRIP - 1) / STRIP;
    for (int i = rows.from(); i < rows.to(); i += 3) {
      for (int s = 0; s < strips; s++) {
        int from = columns.cut(s, strips);
        int to = columns.cut(s + 1, strips);
        updateThree(partial, 0, x, at + i, y, from, to);
        Rows.collectThree(c, i, partial, from, to);
      }
    }
  }

  static void updatePlainly(
      double[][] c, Span rows, double[][] x, int at, double[][] y, Span columns) {
    int strips = (columns.size() + STRIP - 1) / STRIP;
    for (int i = rows.from(); i < rows.to(); i += 3) {
      for (int s = 0; s < strips; s++) {
        updateThree(c, i, x, at + i, y, columns.cut(s, strips), columns.cut(s + 1, strips));
      }
    }
  }

  private static void updateThree(
      double[][] c, int i, double[][] x, int at, double[][] y, int from, int to) {
    for (int p = 0; p < x.length; p += 3) {
      GemmKernel.add(c, i, y, p, 1, x, p, at, from, to);
    }
  }

  /**
   * Adds Σ_i v[p][at + i]·a[i][j] to y[p][j], for the rows p of v and the columns j. The rows i are
   * taken from the last to the first: the first entries of a reflector are its heaviest, and would
   * make all later terms round one way.
   *
   * @param partial three rows that are zero in these columns, before and after
   */
  public static void project(
      double[][] y,
      double[][] v,
      int at,
      double[][] a,
      Span rows,
      Span columns,
      double[][] partial) {
    if (isTiled(v.length, columns.size(), rows.size())) {
      TiledGemm.project(y, v, at, a, rows, columns);
    } else {
      projectPlainly(y, v, at, a, rows, columns, partial);
    }
  }

  static void projectPlainly(
      double[][] y,
      double[][] v,
      int at,
      double[][] a,
      Span rows,
      Span columns,
      double[][] partial) {
    int strips = (columns.size() + STRIP - 1) / STRIP;
    for (int end = rows.to(); end > rows.from(); end -= RUN) {
      int start = Math.max(rows.from(), end - RUN);
      for (int s = 0; s < strips; s++) {
        int from = columns.cut(s, strips);
        int to = columns.cut(s + 1, strips);
        for (int p = 0; p < v.length; p += 3) {
          for (int i = end - 1; i > start; i -= 3) {
            GemmKernel.add(partial, 0, a, i, -1, v, p, at + i, from, to);
          }
          Rows.collectThree(y, p, partial, from, to);
        }
      }
    }
  }

  /**
   * Adds Z·Vᵀ·X to the rows of X from a top one on, for three short columns of V and of Z.
   *
   * @param y room for three rows
   */
  public static void reflect(
      double[][] x, int top, double[][] v, double[][] z, double[][] y, int width) {
    for (double[] row : y) {
      Arrays.fill(row, 0);
    }
    for (int i = v[0].length - 1; i > 0; i -= 3) {
      GemmKernel.add(y, 0, x, top + i, -1, v, 0, i, 0, width);
    }
    for (int i = 0; i < z[0].length; i += 3) {
      GemmKernel.add(x, top + i, y, 0, 1, z, 0, i, 0, width);
    }
  }
}
