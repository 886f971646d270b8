package dev.svals.dense.internal.householder;

import dev.svals.core.internal.runtime.Span;
import dev.svals.core.internal.runtime.ThreadTeam;
import dev.svals.dense.internal.blas.Gemm;
import dev.svals.dense.internal.blas.Rows;
import dev.svals.dense.internal.blas.WorkspacePool;
import java.util.Arrays;

/**
 * Applies a block reflector from the left (DLARFB): QᵀA = A + V·W, with W = Tᵀ·Vᵀ·A. The upper and
 * the lower half of the rows are summed separately, so that two threads can each keep to their own.
 */
public final class LeftBlockUpdate {
  /** Threads take column blocks of columns between these widths. */
  private static final int NARROWEST_BLOCK = 64;

  private static final int WIDEST_BLOCK = 1024;

  private final double[][] y;
  private final double[][] w;
  private final double[][][] partials;

  /** Rows in which each thread sums the terms of a reflector with tiny entries apart. */
  private final WorkspacePool<double[][]> workspaces;

  /** Allocates workspace for a matrix of this many columns. */
  public LeftBlockUpdate(int columns) {
    y = Rows.allocate(Rows.PANEL, columns);
    w = Rows.allocate(Rows.PANEL, columns);
    partials = new double[][][] {Rows.allocate(3, columns), Rows.allocate(3, columns)};
    workspaces = new WorkspacePool<>(() -> Rows.allocate(3, columns));
  }

  /** Finds W for some columns. */
  public void prepare(BlockReflector q, double[][] a, Span columns, ThreadTeam team) {
    int columnBlocks =
        Math.max(
            (columns.size() - 1) / WIDEST_BLOCK + 1,
            Math.min((team.size() + 1) / 2, columns.size() / NARROWEST_BLOCK));
    for (double[] row : w) {
      Arrays.fill(row, columns.from(), columns.to(), 0);
    }
    team.forEachFromBothEnds(
        2 * columnBlocks,
        task -> {
          int half = task / columnBlocks;
          Span rows = q.span().part(half, 2, Gemm.ROW_UNIT);
          Span columnBlock = columns.part(task % columnBlocks, columnBlocks, 1);
          Gemm.project(half == 0 ? y : w, q.v, 0, a, rows, columnBlock, partials[half]);
        });
    for (int p = 0; p < Rows.PANEL; p++) {
      Rows.addMultiple(y[p], 1, w[p], columns.from(), columns.to());
    }
    q.coefficients(y, w, columns);
  }

  /** Adds V·W to some rows, in columns that are prepared. Other threads may take other rows. */
  public void apply(BlockReflector q, double[][] a, Span rows, Span columns) {
    if (q.hasTinyEntries()) {
      workspaces.withWorkspace(own -> Gemm.updateAtOnce(a, rows, q.v, 0, w, columns, own));
    } else {
      Gemm.update(a, rows, q.v, 0, w, columns);
    }
  }
}
