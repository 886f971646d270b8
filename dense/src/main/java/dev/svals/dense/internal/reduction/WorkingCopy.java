package dev.svals.dense.internal.reduction;

import dev.svals.dense.internal.kernels.Rows;
import dev.svals.dense.internal.matrix.NonFiniteEntry;
import dev.svals.dense.internal.matrix.Scale;
import dev.svals.dense.internal.matrix.View;
import dev.svals.solver.internal.runtime.Span;
import dev.svals.solver.internal.runtime.ThreadTeam;

/** A scaled copy of a matrix, with each row an array of its own and zeros around it. */
final class WorkingCopy {
  /** Threads copy about this many entries at a time. */
  private static final int SHARE = 1 << 16;

  final double[][] rows;
  final int columns;
  final Scale scale;

  /** Copies a matrix into one of a size that may be larger. */
  WorkingCopy(View matrix, int paddedRows, int paddedColumns, ThreadTeam team) {
    columns = matrix.columns();
    rows = new double[paddedRows][];
    Span all = new Span(0, paddedRows);
    int parts = (int) Math.min(paddedRows, 1 + (long) paddedRows * paddedColumns / SHARE);
    double[] largest = new double[parts];
    team.forEachFromBothEnds(
        parts, p -> largest[p] = copy(matrix, all.part(p, parts, 1), paddedColumns));
    double overall = Rows.largest(largest, 0, parts);
    if (!Double.isFinite(overall)) {
      throw new NonFiniteEntry();
    }
    scale = Scale.of(overall);
    team.forEachFromBothEnds(parts, p -> takeOut(scale, all.part(p, parts, 1)));
  }

  private double copy(View matrix, Span part, int length) {
    double largest = 0;
    for (int i = part.from(); i < part.to(); i++) {
      rows[i] = Rows.allocate(length);
      if (i < matrix.rows()) {
        matrix.copy(i, 0, columns, rows[i], 0);
        largest = Math.max(largest, Rows.largest(rows[i], 0, columns));
      }
    }
    return largest;
  }

  private void takeOut(Scale factor, Span part) {
    for (int i = part.from(); i < part.to(); i++) {
      factor.apply(rows[i], 0, columns);
    }
  }
}
