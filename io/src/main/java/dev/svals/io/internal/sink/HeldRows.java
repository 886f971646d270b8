package dev.svals.io.internal.sink;

import dev.svals.io.internal.limits.Heap;
import dev.svals.io.internal.limits.Limits;
import dev.svals.io.internal.limits.ReadingMeter;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.BiFunction;
import java.util.function.DoubleSupplier;
import org.ejml.data.DMatrixRMaj;

/**
 * Rows of one length, held until their number is known. Rows that do not fit the heap are still
 * counted, so that the refusal can advise a heap for them all.
 */
public final class HeldRows {
  /** An array's header and its place in a list, in doubles. */
  private static final int ROW_OVERHEAD = 3;

  /** The counting ends at this many heaps, since a stream may be endless. */
  private static final int MOST_HEAPS = 100;

  private final List<double[]> rows = new ArrayList<>();

  private final DoubleSupplier beside;
  private int count;
  private int columns;

  /** Holds rows that have the heap to themselves. */
  public HeldRows() {
    this(() -> 0);
  }

  /** Holds rows beside something of so many bytes, which grows with them. */
  HeldRows(DoubleSupplier beside) {
    this.beside = beside;
  }

  /** Keeps a copy of a row, as long as the heap has room for all rows twice. */
  public void add(double[] row, int length, long line) {
    columns = length;
    count = Limits.dimension(count + 1L);
    if (Heap.fits(bytes())) {
      rows.add(Arrays.copyOf(row, length));
    } else {
      rows.clear();
      if (!Heap.fits(bytes() / MOST_HEAPS)) {
        Heap.require(bytes(), "the matrix up to line " + line);
      }
    }
  }

  /** Returns the number of rows. */
  public int count() {
    return count;
  }

  double bytes() {
    return count * (2.0 * columns + ROW_OVERHEAD) * Double.BYTES + beside.getAsDouble();
  }

  /** Returns the rows as a matrix, and releases them. */
  public DMatrixRMaj toMatrix() {
    Heap.require(bytes(), "a dense " + count + " x " + columns + " matrix");
    DenseEntries entries = new DenseEntries(rows.size(), columns, false);
    for (int i = 0; i < rows.size(); i++) {
      System.arraycopy(rows.get(i), 0, entries.data(), i * columns, columns);
    }
    rows.clear();
    return entries.toReal();
  }

  /** Opens a sink for the transpose, sends it the columns as rows, and releases the rows. */
  void transposeTo(BiFunction<Integer, Integer, RowSink> opener) {
    // The receiver refuses first, since it knows what the solution needs as well.
    RowSink target = opener.apply(columns, count);
    Heap.require(bytes(), "transposing a " + count + " x " + columns + " matrix");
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
