package dev.svals.dense.internal.reduction;

import dev.svals.core.internal.runtime.Span;
import dev.svals.core.internal.runtime.ThreadTeam;
import dev.svals.dense.internal.blas.Rows;
import dev.svals.dense.internal.householder.OrthogonalFactors;
import dev.svals.dense.internal.matrix.ColumnOrder;
import dev.svals.dense.internal.matrix.NonFiniteEntry;
import dev.svals.dense.internal.matrix.Scale;
import dev.svals.dense.internal.matrix.View;
import org.jspecify.annotations.Nullable;

/**
 * A scaled copy of a matrix, with its columns in {@link ColumnOrder}, each row an array of its own
 * and zeros around it.
 */
public final class WorkingCopy {
  /** Threads copy about this many entries at a time. */
  private static final int ENTRIES_PER_TASK = 1 << 16;

  private static final int MOST_PARTS = 16;

  public final double[][] rows;
  private final int columns;
  public final Scale scale;

  /** The original index of each column, or null if they were not permuted. */
  public final int @Nullable [] order;

  /** Copies a matrix into one of a size that may be larger. */
  public WorkingCopy(View matrix, int paddedRows, int paddedColumns, ThreadTeam team) {
    columns = matrix.columns();
    rows = new double[paddedRows][];
    Span all = new Span(0, paddedRows);
    int parts =
        (int) Math.min(MOST_PARTS, 1 + (long) paddedRows * paddedColumns / ENTRIES_PER_TASK);
    double[] largest = new double[parts];
    team.forEachFromBothEnds(
        parts, p -> largest[p] = copy(matrix, all.part(p, parts, 1), paddedColumns));
    scale = Scale.of(NonFiniteEntry.check(Rows.largest(largest, 0, parts)));
    double[][] squares = new double[parts][columns];
    team.forEachFromBothEnds(parts, p -> takeOut(scale, all.part(p, parts, 1), squares[p]));
    for (int p = 1; p < parts; p++) {
      Rows.addMultiple(squares[0], 1, squares[p], 0, columns);
    }
    int[] sorted = ColumnOrder.of(squares[0]);
    order = sorted;
    if (sorted != null) {
      team.forEachFromBothEnds(parts, p -> rearrange(sorted, all.part(p, parts, 1), squares[p]));
    }
  }

  /** Adds the order of the columns to the factors of the back-transformation, if there are any. */
  void storeOrder(@Nullable OrthogonalFactors stored) {
    if (stored != null && order != null) {
      stored.addColumnOrder(order);
    }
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

  private void takeOut(Scale factor, Span part, double[] squares) {
    for (int i = part.from(); i < part.to(); i++) {
      factor.apply(rows[i], 0, columns);
      addSquares(rows[i], squares);
    }
  }

  private static void addSquares(double[] row, double[] squares) {
    for (int j = 0; j < squares.length; j++) {
      squares[j] += row[j] * row[j];
    }
  }

  private void rearrange(int[] sorted, Span part, double[] spare) {
    for (int i = part.from(); i < part.to(); i++) {
      ColumnOrder.apply(sorted, rows[i], 0, spare);
    }
  }
}
