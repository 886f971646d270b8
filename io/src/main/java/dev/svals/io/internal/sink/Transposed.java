package dev.svals.io.internal.sink;

import dev.svals.io.internal.limits.Limits;
import dev.svals.io.internal.limits.ReadingMeter;

/** Swaps rows and columns on their way to a sink. Complex entries are not conjugated. */
final class Transposed implements MatrixSink {
  private final MatrixSink target;

  Transposed(MatrixSink target) {
    this.target = target;
  }

  @Override
  public RowSink rows() {
    return new HeldRows() {
      @Override
      public void finish() {
        int columns = held.get(0).length;
        RowSink swapped = target.rows(columns, held.size(), false);
        double[] column = new double[held.size()];
        for (int j = 0; j < columns; j++) {
          ReadingMeter.stopIfInterrupted();
          for (int i = 0; i < column.length; i++) {
            column[i] = held.get(i)[j];
          }
          swapped.add(column, column.length, j + 1L);
        }
        held.clear();
        swapped.finish();
      }
    };
  }

  @Override
  public RowSink rows(long rows, int columns, boolean complex) {
    return entries(Limits.dimension(rows), columns, complex, false).asRows(complex);
  }

  @Override
  public EntrySink entries(int rows, int columns, boolean complex, boolean sparse) {
    EntrySink swapped = target.entries(/* rows= */ columns, /* columns= */ rows, complex, sparse);
    return new EntrySink() {
      @Override
      public void add(int row, int column, double real, double imaginary) {
        // Here a fault still has its place in the file.
        swapped.add(
            /* row= */ column,
            /* column= */ row,
            EntrySink.sum(0, real, row, column),
            EntrySink.sum(0, imaginary, row, column));
      }

      @Override
      public void finish() {
        swapped.finish();
      }
    };
  }
}
