package dev.svals.dense.internal.split;

import dev.svals.core.internal.runtime.Span;
import dev.svals.dense.internal.kernels.Products;
import dev.svals.dense.internal.kernels.Rows;

/**
 * The products of a panel with a split matrix, each as three real {@link Products} in place of
 * four. Spans count complex rows. An instance is the room of one thread.
 */
public final class GaussProducts {
  /** The most rows that are transposed at a time: loops this long run at full speed. */
  public static final int MOST_ROWS = 252;

  private static final int WIDTH = ComplexPanel.WIDTH;
  private static final int RUN = Products.RUN;

  /** Split rows for a part of the matrix's rows: of Uᵀ, of Xᵀ, and of what X is made from. */
  public final double[][] u;

  public final double[][] x;
  public final double[][] g;

  /** The rows of u and then of x. */
  public final GaussFactor both;

  /** Room for updates. */
  public final GaussFactor change;

  private final GaussFactor projection;
  private final GaussFactor piece;

  private final double[][] picked;
  private final double[][] mixed;
  private final double[][] partial;

  /** Makes room for a matrix of so many columns, of which so many rows may be projected. */
  public GaussProducts(int rows, int columns) {
    int length = Math.min(MOST_ROWS, rows);
    u = Rows.allocate(Rows.PANEL, length);
    x = Rows.allocate(Rows.PANEL, length);
    g = Rows.allocate(Rows.PANEL, length);
    both =
        GaussFactor.of(u, Rows.allocate(WIDTH, length))
            .followedBy(GaussFactor.of(x, Rows.allocate(WIDTH, length)));
    projection = GaussFactor.allocate(WIDTH, length);
    piece = GaussFactor.allocate(RUN, length);
    change = GaussFactor.forUpdates(columns);
    picked = new double[Math.max(RUN, length)][];
    mixed = Rows.allocate(RUN, columns);
    partial = Rows.allocate(3, Math.max(length, columns));
  }

  /** Adds Σ_i v[p][at + i]·a[i][j] to a product, from the last row to the first. */
  public void projectColumns(
      GaussFactor y, GaussFactor v, int at, double[][] a, Span rows, Span columns) {
    for (int end = rows.to(); end > rows.from(); end -= RUN) {
      Span run = new Span(Math.max(rows.from(), end - RUN), end);
      Span terms = new Span(0, run.size());
      for (int s = 0, strips = GaussFactor.strips(columns); s < strips; s++) {
        Span strip = columns.part(s, strips, 1);
        SplitRows.pick(a, run, 0, picked);
        Products.project(y.re, v.re, at + run.from(), picked, terms, strip, partial);
        SplitRows.pick(a, run, 1, picked);
        Products.project(y.im, v.im, at + run.from(), picked, terms, strip, partial);
        for (int i = 0; i < run.size(); i++) {
          GaussFactor.mix(
              a[2 * (run.from() + i)], 1, picked[i], mixed[i], strip.from(), strip.to());
        }
        Products.project(y.mixed, v.mixed, at + run.from(), mixed, terms, strip, partial);
      }
    }
  }

  /**
   * Adds Σ_j conj(v[p][j])·a[i][j] to entry i of the split row p, counted from the first of the
   * rows. A sum along a row is not vectorised, so they are transposed piece by piece.
   */
  public void projectRows(
      double[][] y, GaussFactor conjugate, double[][] a, Span rows, Span columns) {
    Span local = new Span(0, rows.size());
    for (int end = columns.to(); end > columns.from(); end -= RUN) {
      Span terms = new Span(0, Math.min(RUN, end - columns.from()));
      int start = end - terms.size();
      SplitRows.pick(a, rows, 0, picked);
      Rows.transpose(picked, 0, rows.size(), start, terms.size(), piece.re, 0);
      Products.project(projection.re, conjugate.re, start, piece.re, terms, local, partial);
      SplitRows.pick(a, rows, 1, picked);
      Rows.transpose(picked, 0, rows.size(), start, terms.size(), piece.im, 0);
      Products.project(projection.im, conjugate.im, start, piece.im, terms, local, partial);
      piece.complete(1, local);
      Products.project(
          projection.mixed, conjugate.mixed, start, piece.mixed, terms, local, partial);
    }
    projection.collectConjugated(y, local);
  }
}
