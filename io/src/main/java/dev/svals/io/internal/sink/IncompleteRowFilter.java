package dev.svals.io.internal.sink;

import dev.svals.io.internal.limits.Failure;
import dev.svals.io.internal.limits.Heap;
import dev.svals.io.internal.limits.Limits;
import dev.svals.io.internal.limits.LineSet;
import dev.svals.io.internal.limits.Message;
import dev.svals.io.internal.limits.Setting;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;

/** Leaves out the rows that have a NaN, which is how a reader passes on a missing value. */
public final class IncompleteRowFilter {
  private final MatrixAssembler target;
  private LineSet dropped = new LineSet("row");

  IncompleteRowFilter(MatrixAssembler target) {
    this.target = target;
  }

  /** Returns the failure for a missing value, with the advice to drop such rows. */
  public static Failure refusal(Failure missing) {
    return missing.with(Message.of(Setting.MISSING_DROP, " leaves out such rows"));
  }

  /** Returns how many rows were left out. */
  long count() {
    return dropped.size();
  }

  /** Returns the dropped rows as a note names them. */
  String describe() {
    return count()
        + (count() == 1 ? " row with a missing value (" : " rows with missing values (")
        + dropped
        + ")";
  }

  RowSink rows() {
    dropped = new LineSet();
    return filter(target.rows());
  }

  RowSink rows(long rows, int columns, boolean complex) {
    return complex
        ? entries(Limits.dimension(rows), columns, true, false).asRows(true)
        : filter(target.rows());
  }

  EntrySink entries(int rows, int columns, boolean complex, boolean sparse) {
    return new HeldEntries(rows, columns, complex, sparse);
  }

  private RowSink filter(RowSink complete) {
    return new RowSink() {
      private long kept;

      @Override
      public void add(double[] row, int count, long line) {
        for (int j = 0; j < count; j++) {
          if (Double.isNaN(row[j])) {
            dropped.add(line);
            return;
          }
        }
        kept++;
        complete.add(row, count, line);
      }

      @Override
      public void finish() {
        requireSome(kept);
        complete.finish();
      }
    };
  }

  private static void requireSome(long rows) {
    if (rows == 0) {
      throw new Failure(
          Message.of(
              "every row has a missing value; ",
              Setting.DROP,
              " leaves out a column that has many"));
    }
  }

  /** Holds all entries, since they come in any order and only the last shows which rows stay. */
  private final class HeldEntries implements EntrySink {
    private final int rows;
    private final int columns;
    private final boolean sparse;
    private final BitSet incomplete = new BitSet();

    /** The real parts, and then any imaginary ones. */
    private final List<EntryStore> parts = new ArrayList<>();

    HeldEntries(int rows, int columns, boolean complex, boolean sparse) {
      this.rows = rows;
      this.columns = columns;
      this.sparse = sparse;
      int count = complex ? 2 : 1;
      if (!sparse) {
        Heap.require(
            2.0 * Double.BYTES * count * rows * columns,
            "a dense " + rows + " x " + columns + " matrix");
      }
      while (parts.size() < count) {
        parts.add(
            sparse ? new SparseEntries(rows, columns) : new DenseEntries(rows, columns, false));
      }
    }

    @Override
    public void add(int row, int column, double real, double imaginary) {
      if (Double.isNaN(real) || Double.isNaN(imaginary)) {
        incomplete.set(row);
        return;
      }
      for (int k = 0; k < parts.size(); k++) {
        parts.get(k).add(row, column, k == 0 ? real : imaginary);
      }
    }

    @Override
    public void finish() {
      int[] gaps = incomplete.stream().toArray();
      Arrays.stream(gaps).forEach(row -> dropped.add(row + 1L));
      requireSome(rows - gaps.length);
      EntrySink complete = target.entries(rows - gaps.length, columns, parts.size() == 2, sparse);
      for (int k = 0; k < parts.size(); k++) {
        boolean real = k == 0;
        parts
            .get(k)
            .forEach(
                (row, column, value) -> {
                  int found = Arrays.binarySearch(gaps, row);
                  if (found < 0) {
                    complete.add(row + found + 1, column, real ? value : 0, real ? 0 : value);
                  }
                });
      }
      parts.clear();
      complete.finish();
    }
  }
}
