package dev.svals.dense.internal.complex;

import dev.svals.core.internal.runtime.Span;
import dev.svals.dense.internal.blas.Gemm;
import dev.svals.dense.internal.blas.Rows;

/**
 * Complex products of a panel with a matrix by the 3M method (ZGEMM3M): three real {@link Gemm}
 * calls in place of four. Spans count complex rows. An instance is the workspace of one thread.
 */
final class Gemm3m {
  /** The most rows that are transposed at a time: loops this long run at full speed. */
  static final int MOST_ROWS = 252;

  private static final int WIDTH = ComplexBlockReflector.WIDTH;
  private static final int RUN = Gemm.RUN;

  /** Split rows for a part of the matrix's rows: of Uᵀ, of Xᵀ, and of what X is made from. */
  final double[][] u;

  final double[][] x;
  final double[][] g;

  /** The rows of u and then of x. */
  final Gemm3mOperand both;

  /** The workspace of updates. */
  final Gemm3mOperand change;

  private final Gemm3mOperand projection;
  private final Gemm3mOperand piece;

  private final double[][] picked;
  private final double[][] mixed;
  private final double[][] partial;

  /**
   * Allocates workspace for a matrix of this many columns, of which this many rows may be
   * projected.
   */
  Gemm3m(int rows, int columns) {
    int length = Math.min(MOST_ROWS, rows);
    u = Rows.allocate(Rows.PANEL, length);
    x = Rows.allocate(Rows.PANEL, length);
    g = Rows.allocate(Rows.PANEL, length);
    both =
        Gemm3mOperand.of(u, Rows.allocate(WIDTH, length))
            .followedBy(Gemm3mOperand.of(x, Rows.allocate(WIDTH, length)));
    projection = Gemm3mOperand.allocate(WIDTH, length);
    piece = Gemm3mOperand.allocate(RUN, length);
    change = Gemm3mOperand.forUpdates(columns);
    picked = new double[Math.max(RUN, length)][];
    mixed = Rows.allocate(RUN, columns);
    partial = Rows.allocate(3, Math.max(length, columns));
  }

  /** Adds Σ_i v[p][at + i]·a[i][j] to a product, from the last row to the first. */
  void projectColumns(
      Gemm3mOperand y, Gemm3mOperand v, int at, double[][] a, Span rows, Span columns) {
    for (int end = rows.to(); end > rows.from(); end -= RUN) {
      Span run = new Span(Math.max(rows.from(), end - RUN), end);
      Span terms = new Span(0, run.size());
      for (int s = 0, columnBlocks = Gemm3mOperand.columnBlocks(columns); s < columnBlocks; s++) {
        Span columnBlock = columns.part(s, columnBlocks, 1);
        SplitRows.pick(a, run, 0, picked);
        Gemm.project(y.re, v.re, at + run.from(), picked, terms, columnBlock, partial);
        SplitRows.pick(a, run, 1, picked);
        Gemm.project(y.im, v.im, at + run.from(), picked, terms, columnBlock, partial);
        for (int i = 0; i < run.size(); i++) {
          Gemm3mOperand.mix(
              a[2 * (run.from() + i)],
              1,
              picked[i],
              mixed[i],
              columnBlock.from(),
              columnBlock.to());
        }
        Gemm.project(y.mixed, v.mixed, at + run.from(), mixed, terms, columnBlock, partial);
      }
    }
  }

  /**
   * Adds Σ_j conj(v[p][j])·a[i][j] to entry i of the split row p, counted from the first of the
   * rows. A sum along a row is not vectorised, so they are transposed piece by piece.
   */
  void projectRows(double[][] y, Gemm3mOperand conjugate, double[][] a, Span rows, Span columns) {
    Span local = new Span(0, rows.size());
    for (int end = columns.to(); end > columns.from(); end -= RUN) {
      Span terms = new Span(0, Math.min(RUN, end - columns.from()));
      int start = end - terms.size();
      SplitRows.pick(a, rows, 0, picked);
      Rows.transpose(picked, 0, rows.size(), start, terms.size(), piece.re, 0);
      Gemm.project(projection.re, conjugate.re, start, piece.re, terms, local, partial);
      SplitRows.pick(a, rows, 1, picked);
      Rows.transpose(picked, 0, rows.size(), start, terms.size(), piece.im, 0);
      Gemm.project(projection.im, conjugate.im, start, piece.im, terms, local, partial);
      piece.complete(1, local);
      Gemm.project(projection.mixed, conjugate.mixed, start, piece.mixed, terms, local, partial);
    }
    projection.collectConjugated(y, local);
  }
}
