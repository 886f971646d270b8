package dev.svals.dense.internal.qr;

import dev.svals.core.internal.runtime.Span;
import dev.svals.core.internal.runtime.ThreadTeam;
import dev.svals.dense.internal.blas.Gemm;
import dev.svals.dense.internal.blas.Rows;
import dev.svals.dense.internal.blas.WorkspacePool;
import dev.svals.dense.internal.householder.RightBlockUpdate;
import dev.svals.dense.internal.matrix.Scale;
import dev.svals.dense.internal.matrix.View;
import dev.svals.dense.internal.matrix.Views;
import java.util.Arrays;

/** A {@link RowBlock} stored by columns, so that loops are long however few the columns are. */
final class ColumnMajorBlock extends RowBlock {
  /** Padded with columns of zeros, where there is more than one panel. */
  private final double[][] columns;

  private final WorkspacePool<RightBlockUpdate> reflections;

  ColumnMajorBlock(int width, int capacity) {
    super(width, capacity, new double[Rows.PANEL][]);
    columns =
        Rows.allocate(
            width <= Rows.PANEL ? width : Rows.roundUp(width, Gemm.ROW_UNIT), TOP + capacity);
    reflections = new WorkspacePool<>(() -> new RightBlockUpdate(width));
  }

  @Override
  void load(View matrix, int first, int count, int at) {
    matrix.copyTransposed(first, count, columns, at);
  }

  @Override
  View view() {
    return Views.ofColumns(columns, width, TOP, rows());
  }

  @Override
  double largest() {
    double largest = 0;
    for (int j = 0; j < width; j++) {
      largest = Math.max(largest, Rows.largest(columns[j], TOP, TOP + rows()));
    }
    return largest;
  }

  @Override
  void prepare(Scale scale) {
    for (int j = 0; j < width; j++) {
      scale.apply(columns[j], TOP, TOP + rows());
      Arrays.fill(columns[j], TOP + rows(), end(), 0);
    }
  }

  @Override
  void takePanel(int k, int count) {
    System.arraycopy(columns, k, reflector.v, 0, count);
  }

  @Override
  void updateTrailing(double[][] rFactor, int k, ThreadTeam team) {
    Span later = new Span(k + TOP, columns.length);
    int parts = RightBlockUpdate.parts(later, team.size());
    team.forEachFromBothEnds(
        parts,
        p -> {
          Span part = later.part(p, parts, Gemm.ROW_UNIT);
          int end = Math.min(part.to(), width);
          for (int j = part.from(); j < end; j++) {
            System.arraycopy(rFactor[j], k, columns[j], 0, TOP);
          }
          reflections.withWorkspace(own -> own.apply(reflector, columns, part));
          for (int j = part.from(); j < end; j++) {
            System.arraycopy(columns[j], reflector.span().from(), rFactor[j], k, TOP);
          }
        });
  }
}
