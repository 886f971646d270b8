package dev.svals.io.internal.sink;

import dev.svals.io.internal.limits.Heap;
import dev.svals.io.internal.limits.ReadingMeter;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.BiFunction;
import org.ejml.data.DMatrixRMaj;

/** Rows of one length, held until their number is known. */
public final class HeldRows {
  /** An array's header and its place in a list, in doubles. */
  private static final int ROW_OVERHEAD = 3;

  private final List<double[]> rows = new ArrayList<>();

  /** Keeps a copy of a row, or refuses it unless the heap has room for all rows twice. */
  public void add(double[] row, int count, long line) {
    double bytes = (rows.size() + 1.0) * (2.0 * count + ROW_OVERHEAD) * Double.BYTES;
    if (!Heap.fits(bytes)) {
      Heap.require(bytes, "the matrix up to line " + line);
    }
    rows.add(Arrays.copyOf(row, count));
  }

  /** Returns the number of rows. */
  public int count() {
    return rows.size();
  }

  /** Returns the rows as a matrix, and releases them. */
  public DMatrixRMaj toMatrix() {
    int columns = rows.get(0).length;
    DenseEntries entries = new DenseEntries(rows.size(), columns, false);
    for (int i = 0; i < rows.size(); i++) {
      System.arraycopy(rows.get(i), 0, entries.data(), i * columns, columns);
    }
    rows.clear();
    return entries.toReal();
  }

  /** Opens a sink for the transpose, sends it the columns as rows, and releases the rows. */
  void transposeTo(BiFunction<Integer, Integer, RowSink> opener) {
    int columns = rows.get(0).length;
    RowSink target = opener.apply(columns, rows.size());
    double[] column = new double[rows.size()];
    for (int j = 0; j < columns; j++) {
      ReadingMeter.stopIfInterrupted();
      for (int i = 0; i < column.length; i++) {
        column[i] = rows.get(i)[j];
      }
      target.add(column, column.length, j + 1L);
    }
    rows.clear();
    target.finish();
  }
}
