package dev.svals.io.internal.collect;

import dev.svals.io.internal.limits.Limits;
import dev.svals.io.internal.sink.DenseEntries;
import dev.svals.io.internal.sink.EntrySink;
import dev.svals.io.internal.sink.MatrixSink;
import dev.svals.io.internal.sink.RowSink;
import org.ejml.data.DMatrix;
import org.ejml.data.ZMatrixRMaj;
import org.jspecify.annotations.Nullable;

/** Builds a dense complex matrix, whatever the file holds. */
public final class ComplexCollector implements MatrixSink {
  /** Takes rows of unknown number, which are real. */
  private final MatrixCollector table = new MatrixCollector();

  private @Nullable ZMatrixRMaj matrix;

  /** Returns the matrix that has been read. */
  public ZMatrixRMaj matrix() {
    if (matrix != null) {
      return matrix;
    }
    DMatrix real = table.matrix();
    DenseEntries entries = new DenseEntries(real.getNumRows(), real.getNumCols(), true);
    for (int i = 0; i < real.getNumRows(); i++) {
      for (int j = 0; j < real.getNumCols(); j++) {
        entries.add(i, j, real.get(i, j), 0);
      }
    }
    return entries.toComplex(real.getNumRows());
  }

  @Override
  public RowSink rows() {
    return table.rows();
  }

  @Override
  public RowSink rows(long rows, int columns, boolean complex) {
    return entries(Limits.dimension(rows), columns, complex, false).asRows(complex);
  }

  @Override
  public EntrySink entries(int rows, int columns, boolean complex, boolean sparse) {
    DenseEntries entries = new DenseEntries(rows, columns, true);
    return entries.sink(() -> matrix = entries.toComplex(rows));
  }
}
