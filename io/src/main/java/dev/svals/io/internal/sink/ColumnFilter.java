package dev.svals.io.internal.sink;

import dev.svals.io.internal.limits.Failure;
import dev.svals.io.internal.limits.Message;
import dev.svals.io.internal.limits.Setting;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Leaves out the labels and the columns that the user drops from a matrix that is no table, and so
 * has no names.
 */
final class ColumnFilter {
  private final int total;

  /** The dropped columns, rising. */
  private final int[] dropped;

  ColumnFilter(ReadContext context, int total) {
    this.total = total;
    BitSet left = context.hints().droppedColumns(total, List.of());
    left.set(0, context.labelColumns(total));
    context.headings().setColumns(List.of(), left, total);
    dropped = left.isEmpty() ? new int[0] : left.stream().toArray();
    if (dropped.length > 0) {
      context.skip(Failure.list(left.stream().mapToObj(j -> "column " + (j + 1)).toList()));
    }
    if (count() == 0) {
      throw new Failure(Message.of(Setting.DROP, " leaves no column"));
    }
  }

  /** Returns a filter that learns the number of columns from the first row. */
  static RowSink ofRows(ReadContext context, RowSink target) {
    return new RowSink() {
      private @Nullable RowSink filter;

      @Override
      public void add(double[] row, int count, long line) {
        if (filter == null) {
          filter = new ColumnFilter(context, count).filter(target, 1);
        }
        filter.add(row, count, line);
      }

      @Override
      public void finish() {
        target.finish();
      }
    };
  }

  boolean keeps(int column) {
    return Arrays.binarySearch(dropped, column) < 0;
  }

  int count() {
    return total - dropped.length;
  }

  /** Filters rows in which each entry is {@code parts} numbers. */
  RowSink filter(RowSink target, int parts) {
    if (dropped.length == 0) {
      return target;
    }
    double[] kept = new double[parts * count()];
    return new RowSink() {
      @Override
      public void add(double[] row, int count, long line) {
        int from = 0;
        for (int k = 0; k <= dropped.length; k++) {
          int to = Math.min(count, parts * (k < dropped.length ? dropped[k] : total));
          System.arraycopy(row, Math.min(from, to), kept, from - parts * k, Math.max(0, to - from));
          from = to + parts;
        }
        target.add(kept, count - parts * dropped.length, line);
      }

      @Override
      public void finish() {
        target.finish();
      }
    };
  }

  EntrySink filter(EntrySink target) {
    if (dropped.length == 0) {
      return target;
    }
    return new EntrySink() {
      @Override
      public void add(int row, int column, double real, double imaginary) {
        int found = Arrays.binarySearch(dropped, column);
        if (found < 0) {
          target.add(row, column + found + 1, real, imaginary);
        }
      }

      @Override
      public void finish() {
        target.finish();
      }
    };
  }
}
