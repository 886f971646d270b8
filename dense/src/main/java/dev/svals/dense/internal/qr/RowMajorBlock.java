package dev.svals.dense.internal.qr;

import dev.svals.core.internal.runtime.Span;
import dev.svals.core.internal.runtime.ThreadTeam;
import dev.svals.dense.internal.blas.Gemm;
import dev.svals.dense.internal.blas.Rows;
import dev.svals.dense.internal.householder.LeftBlockUpdate;
import dev.svals.dense.internal.matrix.Scale;
import dev.svals.dense.internal.matrix.View;
import dev.svals.dense.internal.matrix.Views;
import java.util.Arrays;

/** A {@link RowBlock} stored by rows, so that only the panels have to be transposed. */
final class RowMajorBlock extends RowBlock {
  /** Threads take parts between these heights, so the first holds the R factor's rows. */
  private static final int FEWEST_ROWS = 2 * TOP;

  private static final int MOST_ROWS = 9 * TOP;

  private final double[][] stack;
  private final LeftBlockUpdate reflection;

  /** The next panel, which each thread copies from its rows while they are in its cache. */
  private final double[][] next;

  private int nextColumn;

  RowMajorBlock(int width, int capacity) {
    super(width, capacity, Rows.allocate(Rows.PANEL, TOP + capacity));
    stack = Rows.allocate(TOP + capacity, width);
    reflection = new LeftBlockUpdate(width);
    next = Rows.allocate(Rows.PANEL, TOP + capacity);
  }

  @Override
  void load(View matrix, int first, int count, int at) {
    matrix.copyBlock(
        new Span(first, first + count),
        new Span(0, width),
        Arrays.copyOfRange(stack, at, at + count));
  }

  @Override
  View view() {
    return Views.leading(Arrays.copyOfRange(stack, TOP, end()), rows(), width);
  }

  @Override
  double largest() {
    double largest = 0;
    for (int i = TOP; i < TOP + rows(); i++) {
      largest = Math.max(largest, Rows.largest(stack[i], 0, width));
    }
    return largest;
  }

  @Override
  void prepare(Scale scale) {
    for (int i = TOP; i < TOP + rows(); i++) {
      scale.apply(stack[i], 0, width);
    }
    for (int i = TOP + rows(); i < end(); i++) {
      Arrays.fill(stack[i], 0);
    }
    nextColumn = -1;
  }

  @Override
  void takePanel(int k, int count) {
    if (k != nextColumn) {
      copyPanel(k, new Span(TOP, end()));
    }
    for (int j = 0; j < count; j++) {
      double[] used = reflector.v[j];
      reflector.v[j] = next[j];
      next[j] = used;
    }
  }

  private void copyPanel(int k, Span rows) {
    Rows.transpose(stack, rows.from(), rows.size(), k, Math.min(TOP, width - k), next, rows.from());
  }

  @Override
  void updateTrailing(double[][] rFactor, int k, ThreadTeam team) {
    Span later = new Span(k + TOP, width);
    double[][] columns = Arrays.copyOfRange(rFactor, later.from(), width);
    Span rows = reflector.span();
    if (rows.from() == 0) {
      Rows.transpose(columns, 0, columns.length, k, TOP, stack, later.from());
    }
    reflection.prepare(reflector, stack, later, team);
    int parts = Rows.parts(rows.size(), FEWEST_ROWS, MOST_ROWS, team.size());
    team.forEachFromBothEnds(
        parts,
        p -> {
          Span part = rows.part(p, parts, Gemm.ROW_UNIT);
          reflection.apply(reflector, stack, part, later);
          copyPanel(later.from(), part);
          if (p == 0) {
            Rows.transpose(stack, rows.from(), TOP, later.from(), columns.length, columns, k);
          }
        });
    nextColumn = later.from();
  }
}
