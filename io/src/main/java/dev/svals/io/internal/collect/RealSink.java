package dev.svals.io.internal.collect;

import dev.svals.io.internal.limits.Failure;
import dev.svals.io.internal.sink.EntrySink;
import dev.svals.io.internal.sink.MatrixSink;
import dev.svals.io.internal.sink.RowSink;

/** A sink that refuses a complex matrix. */
abstract class RealSink implements MatrixSink {
  abstract EntrySink realEntries(int rows, int columns, boolean sparse);

  @Override
  public final RowSink rows(long rows, int columns, boolean complex) {
    requireReal(complex);
    return rows();
  }

  @Override
  public final EntrySink entries(int rows, int columns, boolean complex, boolean sparse) {
    requireReal(complex);
    return realEntries(rows, columns, sparse);
  }

  private static void requireReal(boolean complex) {
    if (complex) {
      throw new Failure(
          "the matrix is complex, and this call reads real ones: readComplex takes it");
    }
  }
}
