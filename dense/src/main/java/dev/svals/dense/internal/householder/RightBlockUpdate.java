package dev.svals.dense.internal.householder;

import dev.svals.core.internal.runtime.Span;
import dev.svals.dense.internal.blas.Dots;
import dev.svals.dense.internal.blas.Gemm;
import dev.svals.dense.internal.blas.Rows;
import org.jspecify.annotations.Nullable;

/**
 * Applies a block reflector from the right (DLARFB): AQ = A + Wᵀ·Vᵀ, with W = Tᵀ·Vᵀ·Aᵀ. A sum along
 * a row is not vectorised, so A is transposed piece by piece. An instance serves one thread.
 */
public final class RightBlockUpdate {
  /** The most rows at a time: loops this long run at full speed. */
  private static final int MOST_ROWS = 252;

  /** For fewer rows than this, scalar dot products beat loops so short. */
  private static final int FEW_ROWS = 24;

  private final double[][] piece;
  private final double[][] y;
  private final double[][] w;
  private final double[][] partial;
  private double[][] longPartial = {{}, {}, {}};
  private @Nullable TransposedProjection transposed;

  /** Allocates workspace for a matrix of this many rows. */
  public RightBlockUpdate(int rows) {
    int length = Math.min(MOST_ROWS, Rows.roundUp(rows, Gemm.ROW_UNIT));
    piece = Rows.allocate(Gemm.RUN, length);
    y = Rows.allocate(Rows.PANEL, length);
    w = Rows.allocate(Rows.PANEL, length);
    partial = Rows.allocate(3, length);
  }

  /** Returns the number of row blocks that balances the load of the threads. */
  public static int parts(Span rows, int threads) {
    return Rows.parts(rows.size(), 2 * FEW_ROWS, MOST_ROWS, threads);
  }

  /** Reflects one part of the rows. */
  public void apply(BlockReflector q, double[][] a, Span rows) {
    Span local = new Span(0, rows.size());
    if (rows.size() < FEW_ROWS) {
      projectByDots(q, a, rows);
    } else if (Gemm.areTiled()) {
      transposed = transposed == null ? new TransposedProjection(y[0].length) : transposed;
      transposed.project(q, a, rows, y);
    } else {
      projectByPieces(q, a, rows);
    }
    q.coefficients(y, w, local);
    if (q.hasTinyEntries()) {
      Gemm.updateAtOnce(a, rows, w, -rows.from(), q.v, q.span(), longPartial(q.span().to()));
    } else {
      Gemm.update(a, rows, w, -rows.from(), q.v, q.span());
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
    Span run = new Span(0, Gemm.RUN);
    for (int end = q.span().to(); end > q.span().from(); end -= Gemm.RUN) {
      int width = Math.min(Gemm.RUN, end - q.span().from());
      Rows.transpose(a, rows.from(), rows.size(), end - width, width, piece, 0);
      Gemm.project(
          y, q.v, end - width, piece, width == run.to() ? run : new Span(0, width), local, partial);
    }
  }
}
