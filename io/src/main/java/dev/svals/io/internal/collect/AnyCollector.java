package dev.svals.io.internal.collect;

import dev.svals.io.internal.limits.Limits;
import dev.svals.io.internal.sink.EntrySink;
import dev.svals.io.internal.sink.MatrixSink;
import dev.svals.io.internal.sink.RowSink;
import org.ejml.data.Matrix;
import org.jspecify.annotations.Nullable;

/** Builds the EJML matrix that suits a file: dense, sparse or complex. */
final class AnyCollector implements MatrixSink {
  private final MatrixCollector real = new MatrixCollector();
  private @Nullable ComplexCollector complex;

  /** Returns the matrix that has been read. */
  Matrix matrix() {
    return complex != null ? complex.matrix() : real.matrix();
  }

  @Override
  public RowSink rows() {
    return real.rows();
  }

  @Override
  public RowSink rows(long rows, int columns, boolean isComplex) {
    return entries(Limits.dimension(rows), columns, isComplex, false).asRows(isComplex);
  }

  @Override
  public EntrySink entries(int rows, int columns, boolean isComplex, boolean sparse) {
    if (!isComplex) {
      return real.entries(rows, columns, false, sparse);
    }
    complex = new ComplexCollector();
    return complex.entries(rows, columns, true, sparse);
  }
}
