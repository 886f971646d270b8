package dev.svals.io.internal.command;

import dev.svals.core.internal.input.MatrixReceiver;
import dev.svals.io.internal.limits.Limits;
import dev.svals.io.internal.sink.DenseEntries;
import dev.svals.io.internal.sink.EntrySink;
import dev.svals.io.internal.sink.MatrixSink;
import dev.svals.io.internal.sink.RowSink;
import dev.svals.io.internal.sink.SparseEntries;
import org.ejml.data.DMatrixRMaj;
import org.ejml.data.Matrix;

/** Collects what a reader finds, and hands it to a {@link MatrixReceiver}. */
final class Delivery implements MatrixSink, RowSink {
  private final MatrixReceiver<Matrix> receiver;

  Delivery(MatrixReceiver<Matrix> receiver) {
    this.receiver = receiver;
  }

  @Override
  public RowSink rows() {
    receiver.openRows();
    return this;
  }

  @Override
  public RowSink rows(long rows, int columns, boolean complex) {
    return receiver.openRows(rows, columns, complex)
        ? this
        : new ComplexEntries(Limits.dimension(rows), columns, receiver).asRows(true);
  }

  @Override
  public void add(double[] row, int count, long line) {
    receiver.addRow(row, count);
  }

  @Override
  public void finish() {
    receiver.closeRows();
  }

  @Override
  public EntrySink entries(int rows, int columns, boolean complex, boolean sparse) {
    if (complex) {
      return new ComplexEntries(rows, columns, receiver);
    }
    return sparse ? sparse(rows, columns) : dense(rows, columns);
  }

  private EntrySink dense(int rows, int columns) {
    receiver.expectDense(rows, columns);
    DenseEntries entries = new DenseEntries(rows, columns, false);
    return entries.sink(() -> receiver.take(DMatrixRMaj.wrap(rows, columns, entries.data())));
  }

  private EntrySink sparse(int rows, int columns) {
    SparseEntries entries = new SparseEntries(rows, columns);
    receiver.expectSparse(rows, columns);
    return new EntrySink() {
      @Override
      public void add(int row, int column, double real, double imaginary) {
        if (real != 0) {
          receiver.expectEntry(row, column);
          entries.add(row, column, real);
        }
      }

      @Override
      public void finish() {
        receiver.take(entries.toMatrix());
      }
    };
  }
}
