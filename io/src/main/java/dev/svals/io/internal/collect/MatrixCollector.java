package dev.svals.io.internal.collect;

import dev.svals.io.internal.sink.DenseEntries;
import dev.svals.io.internal.sink.EntrySink;
import dev.svals.io.internal.sink.HeldRows;
import dev.svals.io.internal.sink.RowSink;
import dev.svals.io.internal.sink.SparseEntries;
import java.util.Objects;
import org.ejml.data.DMatrix;
import org.ejml.data.DMatrixRMaj;
import org.jspecify.annotations.Nullable;

/** Builds an EJML matrix: sparse if the file is, and else dense. */
public final class MatrixCollector extends RealSink {

  private @Nullable DMatrix matrix;

  /** Returns the matrix that has been read. */
  public DMatrix matrix() {
    return Objects.requireNonNull(matrix);
  }

  @Override
  public RowSink rows() {
    return new HeldRows() {

      @Override
      public void finish() {
        int columns = held.get(0).length;
        double[] data = new DenseEntries(held.size(), columns, false).data();
        for (int i = 0; i < held.size(); i++) {
          System.arraycopy(held.get(i), 0, data, i * columns, columns);
        }
        matrix = DMatrixRMaj.wrap(held.size(), columns, data);
      }
    };
  }

  @Override
  EntrySink realEntries(int rows, int columns, boolean sparse) {
    return sparse ? sparse(new SparseEntries(rows, columns)) : dense(rows, columns);
  }

  private EntrySink sparse(SparseEntries entries) {
    return new EntrySink() {
      @Override
      public void add(int row, int column, double real, double imaginary) {
        entries.add(row, column, real);
      }

      @Override
      public void finish() {
        matrix = entries.toMatrix();
      }
    };
  }

  private EntrySink dense(int rows, int columns) {
    DenseEntries entries = new DenseEntries(rows, columns, false);
    return entries.sink(() -> matrix = DMatrixRMaj.wrap(rows, columns, entries.data()));
  }
}
