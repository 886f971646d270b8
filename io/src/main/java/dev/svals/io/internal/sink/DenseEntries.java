package dev.svals.io.internal.sink;

import dev.svals.io.internal.limits.Heap;
import dev.svals.io.internal.limits.Limits;
import org.ejml.data.DMatrixRMaj;
import org.ejml.data.ZMatrixRMaj;

/** A dense row-major matrix that is being read, with real and imaginary parts interleaved. */
public final class DenseEntries implements EntryStore {
  private final int rows;
  private final int columns;
  private final int parts;
  private final double[] data;

  /** Allocates a zero matrix, or refuses one that does not fit the heap. */
  public DenseEntries(int rows, int columns, boolean complex) {
    this.rows = rows;
    this.columns = columns;
    this.parts = complex ? 2 : 1;
    double numbers = (double) rows * columns * parts;
    Heap.require(Double.BYTES * numbers, "a dense " + rows + " x " + columns + " matrix");
    data = new double[Limits.stored(numbers, rows, columns)];
  }

  /** As {@link EntrySink#add}. */
  public void add(int row, int column, double real, double imaginary) {
    int at = parts * (row * columns + column);
    data[at] = EntrySink.sum(data[at], real, row, column);
    if (parts == 2) {
      data[at + 1] = EntrySink.sum(data[at + 1], imaginary, row, column);
    }
  }

  @Override
  public void add(int row, int column, double value) {
    add(row, column, value, 0);
  }

  @Override
  public void forEach(Visitor visitor) {
    for (int k = 0; k < data.length / parts; k++) {
      visitor.visit(k / columns, k % columns, data[parts * k]);
    }
  }

  /** Returns the entries, not a copy. */
  public double[] data() {
    return data;
  }

  /** Returns real entries as a matrix that shares them. */
  DMatrixRMaj toReal() {
    return DMatrixRMaj.wrap(rows, columns, data);
  }

  /** Returns complex entries as a matrix that shares them. */
  public ZMatrixRMaj toComplex() {
    ZMatrixRMaj matrix = new ZMatrixRMaj(0, 0);
    matrix.data = data;
    matrix.reshape(rows, columns);
    return matrix;
  }

  /** Returns a sink that adds here, and at its end runs an action. */
  public EntrySink sink(Runnable finished) {
    return new EntrySink() {
      @Override
      public void add(int row, int column, double real, double imaginary) {
        DenseEntries.this.add(row, column, real, imaginary);
      }

      @Override
      public void finish() {
        finished.run();
      }

      @Override
      public RowSink asRows(boolean complex) {
        return complex == (parts == 2) ? rowSink(finished) : EntrySink.super.asRows(complex);
      }
    };
  }

  /** Returns a sink that copies whole rows of finite numbers here. */
  private RowSink rowSink(Runnable finished) {
    return new RowSink() {
      private int done;

      @Override
      public void add(double[] row, int count, long line) {
        System.arraycopy(row, 0, data, parts * columns * done++, count);
      }

      @Override
      public void finish() {
        finished.run();
      }
    };
  }

  /** Returns a sink that holds a matrix here, and at its end hands it on row by row. */
  static EntrySink asRows(int rows, int columns, RowSink target) {
    DenseEntries entries = new DenseEntries(rows, columns, false);
    return entries.sink(
        () -> {
          double[] row = new double[columns];
          for (int i = 0; i < rows; i++) {
            System.arraycopy(entries.data, i * columns, row, 0, columns);
            target.add(row, columns, i + 1L);
          }
          target.finish();
        });
  }
}
