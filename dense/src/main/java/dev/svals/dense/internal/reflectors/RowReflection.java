package dev.svals.dense.internal.reflectors;

import dev.svals.core.internal.runtime.Span;
import dev.svals.dense.internal.kernels.Dots;
import dev.svals.dense.internal.kernels.Products;
import dev.svals.dense.internal.kernels.Rows;
import org.jspecify.annotations.Nullable;

/**
 * Applies a block reflector to the rows of a matrix: AQ = A + Wᵀ·Vᵀ, with W = Tᵀ·Vᵀ·Aᵀ. A sum along
 * a row is not vectorised, so A is transposed piece by piece. An instance serves one thread.
 */
public final class RowReflection {
  /** The most rows at a time: loops this long run at full speed. */
  private static final int MOST_ROWS = 252;

  /** For fewer rows than this, scalar dot products beat loops so short. */
  private static final int FEW_ROWS = 24;

  private final double[][] piece;
  private final double[][] y;
  private final double[][] w;
  private final double[][] partial;
  private double[][] longPartial = {{}, {}, {}};
  private @Nullable FlippedProjection flipped;

  /** Makes room for a matrix of so many rows. */
  public RowReflection(int rows) {
    int length = Math.min(MOST_ROWS, Rows.roundUp(rows, Products.ROW_UNIT));
    piece = Rows.allocate(Products.RUN, length);
    y = Rows.allocate(Rows.PANEL, length);
    w = Rows.allocate(Rows.PANEL, length);
    partial = Rows.allocate(3, length);
  }

  /** Returns into how many parts some rows are cut, so that so many threads get even shares. */
  public static int parts(Span rows, int threads) {
    return Rows.parts(rows.size(), 2 * FEW_ROWS, MOST_ROWS, threads);
  }

  /** Reflects one part of the rows. */
  public void apply(BlockReflector q, double[][] a, Span rows) {
    Span local = new Span(0, rows.size());
    if (rows.size() < FEW_ROWS) {
      projectByDots(q, a, rows);
    } else if (Products.areTiled()) {
      flipped = flipped == null ? new FlippedProjection(y[0].length) : flipped;
      flipped.project(q, a, rows, y);
    } else {
      projectByPieces(q, a, rows);
    }
    q.coefficients(y, w, local);
    if (q.isFaint()) {
      Products.updateAtOnce(a, rows, w, -rows.from(), q.v, q.span(), longPartial(q.span().to()));
    } else {
      Products.update(a, rows, w, -rows.from(), q.v, q.span());
    }
  }

  /** Returns three rows of zeros of this length or more, which must be zeros again after use. */
  private double[][] longPartial(int length) {
    if (longPartial[0].length < length) {
      longPartial = Rows.allocate(3, length);
    }
    return longPartial;
  }

  private void projectByDots(BlockReflector q, double[][] a, Span rows) {
    double[] sums = new double[Rows.PANEL];
    for (int i = 0; i < rows.size(); i++) {
      Dots.of(a[rows.from() + i], q.v, 0, Rows.PANEL, q.span().from(), q.span().to(), sums);
      Rows.scatter(sums, 0, Rows.PANEL, y, i);
    }
  }

  private void projectByPieces(BlockReflector q, double[][] a, Span rows) {
    Span local = new Span(0, rows.size());
    Span run = new Span(0, Products.RUN);
    for (int end = q.span().to(); end > q.span().from(); end -= Products.RUN) {
      int width = Math.min(Products.RUN, end - q.span().from());
      Rows.transpose(a, rows.from(), rows.size(), end - width, width, piece, 0);
      Products.project(
          y, q.v, end - width, piece, width == run.to() ? run : new Span(0, width), local, partial);
    }
  }
}
