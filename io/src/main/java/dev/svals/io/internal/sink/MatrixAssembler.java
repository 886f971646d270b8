package dev.svals.io.internal.sink;

import dev.svals.core.internal.input.MatrixReceiver;
import dev.svals.core.internal.input.MatrixReceiver.Representation;
import dev.svals.io.internal.limits.Limits;
import org.ejml.data.Matrix;

/**
 * Hands what a reader finds to a {@link MatrixReceiver}, transposed on request. Rows are passed on
 * as they come; entries are collected in the storage that the receiver wants. Transposing does not
 * conjugate.
 */
final class MatrixAssembler {
  private final MatrixReceiver<Matrix> receiver;
  private final boolean transposed;

  /** The rows that wait to be transposed. */
  final HeldRows held;

  MatrixAssembler(MatrixReceiver<Matrix> receiver, boolean transposed, Headings headings) {
    held = new HeldRows(headings::bytes);
    this.receiver = receiver;
    this.transposed = transposed;
  }

  /** Opens a real matrix whose shape only its rows will show. */
  RowSink rows() {
    if (!transposed) {
      receiver.openRows();
      return new ForwardedRows();
    }

    return new RowSink() {
      @Override
      public void add(double[] row, int count, long line) {
        held.add(row, count, line);
      }

      @Override
      public void finish() {
        held.transposeTo((rows, columns) -> openRows(rows, columns, false));
      }
    };
  }

  /** Opens a matrix of known shape that comes row by row. */
  RowSink rows(long rows, int columns, boolean complex) {
    return transposed
        ? entries(Limits.dimension(rows), columns, complex, false).asRows(complex)
        : openRows(rows, columns, complex);
  }

  /** Opens a matrix whose entries come in any order. */
  EntrySink entries(int rows, int columns, boolean complex, boolean sparse) {
    if (!transposed) {
      return openEntries(rows, columns, complex, sparse);
    }
    EntrySink swapped = openEntries(/* rows= */ columns, /* columns= */ rows, complex, sparse);
    return new EntrySink() {
      @Override
      public void add(int row, int column, double real, double imaginary) {
        // Checked before the swap, so that a failure names the entry's place in the file.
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

  private RowSink openRows(long rows, int columns, boolean complex) {
    return receiver.openRows(rows, columns, complex)
        ? new ForwardedRows()
        : openEntries(Limits.dimension(rows), columns, complex, false).asRows(complex);
  }

  private EntrySink openEntries(int rows, int columns, boolean complex, boolean sparse) {
    Representation representation = receiver.representation();
    if (complex && representation == Representation.COMPACT) {
      return new ComplexEntries(rows, columns, receiver);
    }
    if (complex || representation == Representation.DENSE_COMPLEX) {
      receiver.expectComplex(rows, columns, false);
      DenseEntries entries = new DenseEntries(rows, columns, true);
      return entries.sink(() -> receiver.take(entries.toComplex()));
    }
    if (sparse && representation != Representation.DENSE) {
      return openSparse(rows, columns, representation == Representation.AS_LISTED);
    }
    receiver.expectDense(rows, columns);
    DenseEntries entries = new DenseEntries(rows, columns, false);
    return entries.sink(() -> receiver.take(entries.toReal()));
  }

  private EntrySink openSparse(int rows, int columns, boolean asListed) {
    SparseEntries entries = new SparseEntries(rows, columns);
    receiver.expectSparse(rows, columns);
    return new EntrySink() {
      @Override
      public void add(int row, int column, double real, double imaginary) {
        if (real != 0) {
          receiver.expectEntry(row, column);
        }
        if (real != 0 || asListed) {
          entries.add(row, column, real);
        }
      }

      @Override
      public void finish() {
        receiver.take(asListed ? entries.toMatrix() : entries.toCompactMatrix());
      }
    };
  }

  private final class ForwardedRows implements RowSink {
    @Override
    public void add(double[] row, int count, long line) {
      receiver.addRow(row, count, line);
    }

    @Override
    public void finish() {
      receiver.closeRows();
    }
  }
}
