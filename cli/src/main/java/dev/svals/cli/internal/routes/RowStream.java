package dev.svals.cli.internal.routes;

import dev.svals.bounds.Bidiagonal;
import dev.svals.dense.RowAccumulator;
import dev.svals.solver.Options;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import org.ejml.data.DMatrixRMaj;

/** Feeds a row accumulator in blocks, which another thread factors while the next is being read. */
final class RowStream {
  private static final int BLOCK_ENTRIES = 1 << 17;

  private final RowAccumulator accumulator;
  private final boolean overlaps;
  private DMatrixRMaj filling;
  private DMatrixRMaj factoring;
  private int rows;
  private CompletableFuture<?> pending = CompletableFuture.completedFuture(true);

  RowStream(int columns, Options options) {
    accumulator = new RowAccumulator(columns, options);
    overlaps = options.threads() > 1;
    filling = new DMatrixRMaj(Math.max(1, BLOCK_ENTRIES / columns), columns);
    factoring = filling.createLike();
  }

  /** Adds the start of an array as a row. */
  void add(double[] row) {
    System.arraycopy(row, 0, filling.data, rows++ * filling.numCols, filling.numCols);
    if (rows == filling.numRows) {
      await();
      DMatrixRMaj full = filling;
      filling = factoring;
      factoring = full;
      rows = 0;
      if (overlaps) {
        pending = CompletableFuture.runAsync(() -> accumulator.addRows(full));
      } else {
        accumulator.addRows(full);
      }
    }
  }

  Bidiagonal finish() {
    await();
    accumulator.addRows(DMatrixRMaj.wrap(rows, filling.numCols, filling.data));
    rows = 0;
    return accumulator.bidiagonal();
  }

  private void await() {
    try {
      pending.join();
    } catch (CompletionException wrapped) {
      if (wrapped.getCause() instanceof OutOfMemoryError full) {
        throw full;
      }
      throw wrapped;
    }
  }
}
