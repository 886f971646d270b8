package dev.svals.dense.internal.blas;

import dev.svals.core.internal.runtime.Span;
import java.util.Arrays;

/**
 * The two matrix products (BLAS DGEMM) that are nearly all of a blocked reduction: {@link #update}
 * is C += Xᵀ·Y, and {@link #project} is Y += V·A. Each entry's terms are added one by one in a
 * fixed order, so the way in which threads divide rows and columns changes no bit.
 */
public final class Gemm {
  /**
   * {@link #project} forms partial sums of this many terms, so that its error grows slowly with the
   * rows.
   */
  public static final int RUN = 2 * Rows.PANEL;

  /** Row counts are multiples of this. */
  public static final int ROW_UNIT = 12;

  /** Six rows of this length fit the first-level cache. */
  private static final int BLOCK_COLUMNS = 512;

  private Gemm() {}

  /** Announces a number of multiplications, so that the Vector API kernel is compiled in time. */
  public static void expect(long work) {
    TiledGemmGate.INSTANCE.admits(work);
  }

  /** Returns whether the Vector API kernel is in use, which is fast on narrow results too. */
  public static boolean areTiled() {
    return TiledGemmGate.INSTANCE.admits(0);
  }

  private static boolean isTiled(int rows, int columns, int terms) {
    return TiledGemmGate.INSTANCE.admits((long) rows * columns * terms)
        && TiledGemm.fits(rows, columns);
  }

  /**
   * C += Xᵀ·Y (DGEMM with TN): adds Σ_p x[p][at + i]·y[p][j] to c[i][j], for the rows i, the
   * columns j and the rows p of x.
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
   * C += Xᵀ·Y, with the product accumulated separately and then added to C once. Terms near ε that
   * came one by one onto an entry near 1 could all round the same way.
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

  /**
   * As {@link #updateAtOnce}, for the upper triangle of a symmetric product (DSYRK) with this many
   * columns. A few entries left of the diagonal change too.
   */
  public static void updateUpper(
      double[][] c, Span rows, double[][] x, double[][] y, int columns, double[][] partial) {
    for (int i = rows.from(); i < Math.min(rows.to(), columns); i += ROW_UNIT) {
      updateAtOnce(
          c,
          new Span(i, Math.min(rows.to(), i + ROW_UNIT)),
          x,
          0,
          y,
          new Span(i, columns),
          partial);
    }
  }

  /** Returns the zero rows in which a product of this many columns forms its partial sums. */
  public static double[][] workspace(int columns) {
    return Rows.allocate(3, columns);
  }

  static void updatePlainlyAtOnce(
      double[][] c,
      Span rows,
      double[][] x,
      int at,
      double[][] y,
      Span columns,
      double[][] partial) {
    int columnBlocks = (columns.size() + BLOCK_COLUMNS - 1) / BLOCK_COLUMNS;
    for (int i = rows.from(); i < rows.to(); i += 3) {
      for (int s = 0; s < columnBlocks; s++) {
        int from = columns.cut(s, columnBlocks);
        int to = columns.cut(s + 1, columnBlocks);
        updateThree(partial, 0, x, at + i, y, from, to);
        Rows.collectThree(c, i, partial, from, to);
      }
    }
  }

  static void updatePlainly(
      double[][] c, Span rows, double[][] x, int at, double[][] y, Span columns) {
    int columnBlocks = (columns.size() + BLOCK_COLUMNS - 1) / BLOCK_COLUMNS;
    for (int i = rows.from(); i < rows.to(); i += 3) {
      for (int s = 0; s < columnBlocks; s++) {
        updateThree(
            c, i, x, at + i, y, columns.cut(s, columnBlocks), columns.cut(s + 1, columnBlocks));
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
   * Y += V·A (DGEMM with NN): adds Σ_i v[p][at + i]·a[i][j] to y[p][j], for the rows p of v and the
   * columns j. The rows i are taken from the last to the first: the first entries of a reflector
   * are its largest, and would make all later terms round one way.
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
    int columnBlocks = (columns.size() + BLOCK_COLUMNS - 1) / BLOCK_COLUMNS;
    for (int end = rows.to(); end > rows.from(); end -= RUN) {
      int start = Math.max(rows.from(), end - RUN);
      for (int s = 0; s < columnBlocks; s++) {
        int from = columns.cut(s, columnBlocks);
        int to = columns.cut(s + 1, columnBlocks);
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
   * X += Z·(Vᵀ·X) on the rows from {@code top} on: a block reflector of three columns (DLARFB).
   *
   * @param y workspace of three rows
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
