package dev.svals.io.internal.collect;

import dev.svals.io.internal.limits.Heap;
import dev.svals.io.internal.sink.DenseEntries;
import dev.svals.io.internal.sink.EntrySink;
import dev.svals.io.internal.sink.RowSink;
import dev.svals.io.internal.sink.SparseEntries;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import org.ejml.data.DMatrix;
import org.ejml.data.DMatrixRMaj;
import org.jspecify.annotations.Nullable;

/** Builds an EJML matrix: sparse if the file is, and else dense. */
public final class MatrixCollector extends RealSink {
  /** An array's header and its place in a list, in doubles. */
  private static final int ROW_OVERHEAD = 3;

  private @Nullable DMatrix matrix;

  /** Returns the matrix that has been read. */
  public DMatrix matrix() {
    return Objects.requireNonNull(matrix);
  }

  @Override
  public RowSink rows() {
    List<double[]> kept = new ArrayList<>();
    return new RowSink() {
      @Override
      public void add(double[] row, int count, long line) {
        double bytes = (kept.size() + 1.0) * (2.0 * count + ROW_OVERHEAD) * Double.BYTES;
        if (!Heap.fits(bytes)) {
          Heap.require(bytes, "the matrix up to line " + line);
        }
        kept.add(Arrays.copyOf(row, count));
      }

      @Override
      public void finish() {
        int columns = kept.get(0).length;
        double[] data = new DenseEntries(kept.size(), columns, false).data();
        for (int i = 0; i < kept.size(); i++) {
          System.arraycopy(kept.get(i), 0, data, i * columns, columns);
        }
        matrix = DMatrixRMaj.wrap(kept.size(), columns, data);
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
