package dev.svals.dense.internal.qr;

import dev.svals.core.internal.runtime.Span;
import dev.svals.core.internal.runtime.ThreadTeam;
import dev.svals.dense.internal.blas.Gemm;
import dev.svals.dense.internal.blas.Rows;
import dev.svals.dense.internal.householder.StoredBlockReflector;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import org.ejml.data.DMatrixRMaj;
import org.jspecify.annotations.Nullable;

/**
 * The Householder reflectors of one TSQR step, stored so that Q can be applied later (DLAMTSQR).
 * The last step links to all others, and together they are Q.
 *
 * @param earlier the previous step of the same R factor; null for its first
 * @param source the last step of the R factor that was merged in; null for rows of the matrix
 */
record TsqrStep(@Nullable TsqrStep earlier, List<Piece> pieces, @Nullable TsqrStep source) {
  /**
   * One row block of those rows.
   *
   * @param panels the reflectors, by the first column of their panel
   */
  record Piece(Span rows, NavigableMap<Integer, StoredBlockReflector> panels) {}

  /**
   * Multiplies Q by a matrix with a row for each of the R factor's, which is overwritten, and
   * writes the product into some columns of another. Other threads take the sources.
   */
  void expand(double[][] x, DMatrixRMaj product, Span columns, ThreadTeam team) {
    int width = columns.size();
    StoredBlockReflector.Scratch scratch = new StoredBlockReflector.Scratch(width);
    double[][] stack = new double[0][];
    for (TsqrStep step = this; step != null; step = step.earlier) {
      TsqrStep origin = step.source;
      double[][] rows = origin == null ? x : Rows.allocate(x.length, width);
      for (int p = step.pieces.size() - 1; p >= 0; p--) {
        team.checkpoint();
        Piece piece = step.pieces.get(p);
        int height = RowBlock.TOP + Rows.roundUp(piece.rows.size(), Gemm.ROW_UNIT);
        stack = stack.length < height ? Rows.allocate(height, width) : stack;
        applyReflectors(piece, step.earlier == null, x, stack, scratch);
        for (int i = piece.rows.from(), k = RowBlock.TOP; i < piece.rows.to(); i++, k++) {
          if (origin == null) {
            System.arraycopy(stack[k], 0, product.data, product.getIndex(i, columns.from()), width);
          } else {
            System.arraycopy(stack[k], 0, rows[i], 0, width);
          }
        }
      }
      if (origin != null) {
        team.submit(() -> origin.expand(rows, product, columns, team));
      }
    }
  }

  /** Applies the reflectors of a piece to x stacked on zeros, or to x alone for the first piece. */
  private static void applyReflectors(
      Piece piece,
      boolean first,
      double[][] x,
      double[][] stack,
      StoredBlockReflector.Scratch scratch) {
    for (int k = RowBlock.TOP; k < stack.length; k++) {
      if (first && k - RowBlock.TOP < x.length) {
        System.arraycopy(x[k - RowBlock.TOP], 0, stack[k], 0, scratch.width());
      } else {
        Arrays.fill(stack[k], 0);
      }
    }
    for (Map.Entry<Integer, StoredBlockReflector> panel : piece.panels.descendingMap().entrySet()) {
      System.arraycopy(x, panel.getKey(), stack, 0, RowBlock.TOP);
      panel.getValue().apply(stack, scratch);
    }
  }
}
