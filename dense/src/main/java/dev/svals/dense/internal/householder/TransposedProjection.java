package dev.svals.dense.internal.householder;

import dev.svals.core.internal.runtime.Span;
import dev.svals.dense.internal.blas.Gemm;
import dev.svals.dense.internal.blas.Rows;
import java.util.Arrays;

/**
 * Finds Vᵀ·Aᵀ as the transpose of A·V. The sums are the same, and V is transposed in place of A;
 * but its rows are so short that only {@linkplain Gemm#areTiled tiles} are fast on them.
 */
final class TransposedProjection {
  private static final int PANEL = Rows.PANEL;
  private static final int GROUP = Gemm.ROW_UNIT;

  /** Rows of A are read in column blocks this long, of whole runs (the "dense" benchmark). */
  private static final int BLOCK_COLUMNS = 10 * Gemm.RUN;

  private final double[][] reflectors = new double[BLOCK_COLUMNS][PANEL];
  private final double[][] sums = new double[GROUP][];
  private final double[][] group = new double[GROUP][];
  private final double[][] partial = new double[3][PANEL];
  private final double[][] product;

  /** Allocates workspace for this many rows. */
  TransposedProjection(int rows) {
    product = new double[rows][PANEL];
  }

  /** Sets y = Vᵀ·Aᵀ for some rows of A. */
  void project(BlockReflector q, double[][] a, Span rows, double[][] y) {
    Span panel = new Span(0, PANEL);
    for (int end = q.span().to(); end > q.span().from(); end -= BLOCK_COLUMNS) {
      Span terms = new Span(0, Math.min(BLOCK_COLUMNS, end - q.span().from()));
      int start = end - terms.size();
      Rows.transpose(q.v, 0, PANEL, start, terms.size(), reflectors, 0);
      for (int i = 0; i < rows.size(); i += GROUP) {
        System.arraycopy(product, i, sums, 0, GROUP);
        System.arraycopy(a, rows.from() + i, group, 0, GROUP);
        Gemm.project(sums, group, start, reflectors, terms, panel, partial);
      }
    }
    Rows.transpose(product, 0, rows.size(), 0, PANEL, y, 0);
    for (int i = 0; i < rows.size(); i++) {
      Arrays.fill(product[i], 0);
    }
  }
}
