package dev.svals.benchmarks;

import com.sun.management.ThreadMXBean;
import dev.svals.dense.DenseSingularValues;
import dev.svals.solver.Options;
import dev.svals.solver.SingularValues;
import java.lang.management.ManagementFactory;
import java.lang.management.MemoryType;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.locks.LockSupport;
import org.ejml.data.DMatrixRMaj;
import org.ejml.data.ZMatrixRMaj;

/** All that the solver allocates, and the live heap of a dense reduction. */
final class MemoryTable {
  private static final long FIRST_PAUSE_NANOS = 10_000_000;

  private MemoryTable() {}

  static void print() {
    ThreadMXBean threads = (ThreadMXBean) ManagementFactory.getThreadMXBean();
    Options alone = Options.defaults().withThreads(1);
    Table.header(List.of("bidiagonal", "bytes allocated a row, n = 10,000", "n = 40,000"));
    for (Family family : Family.values()) {
      List<String> cells = new ArrayList<>(List.of(family.name().toLowerCase(Locale.ROOT)));
      for (int n : new int[] {10_000, 40_000}) {
        Case matrix = family.generate(n);
        Timed.best(() -> SingularValues.solve(matrix.matrix(), alone));
        long before = threads.getCurrentThreadAllocatedBytes();
        int rows = SingularValues.solve(matrix.matrix(), alone).values().length;
        cells.add(
            Table.number((threads.getCurrentThreadAllocatedBytes() - before) / (double) rows));
      }
      Table.row(cells);
    }
    Table.header(
        List.of(
            "live heap beyond the matrix, in its sizes",
            "values",
            "refined",
            "vectors, beyond them"));
    for (String shape : List.of("1000", "2000", "4000", "2000x1000", "100000x200")) {
      DMatrixRMaj matrix = DenseTable.gaussian(shape);
      double size = 8.0 * matrix.getNumElements();
      boolean small = matrix.numCols <= 1000;
      Table.row(
          List.of(
              shape,
              Table.number(peak(() -> DenseSingularValues.of(matrix)) / size),
              small
                  ? Table.number(
                      peak(
                              () ->
                                  DenseSingularValues.solve(
                                      matrix, Options.defaults().withRefinement(true)))
                          / size)
                  : "",
              small
                  ? Table.number(
                      peak(() -> DenseSingularValues.decompose(matrix)) / size
                          - 1
                          - (double) matrix.numCols / matrix.numRows)
                  : ""));
    }
    Table.header(List.of("complex, live heap beyond the matrix, in its sizes", "values"));
    for (String shape : List.of("500", "1000", "2000", "2000x1000", "20000x100")) {
      ZMatrixRMaj matrix = ComplexTable.gaussian(shape);
      double size = 8.0 * matrix.getDataLength();
      Table.row(List.of(shape, Table.number(peak(() -> DenseSingularValues.of(matrix)) / size)));
    }
  }

  /** Returns the most bytes that a call was seen to hold, by collecting again and again. */
  private static double peak(Runnable call) {
    long before = liveBytes();
    long most = before;
    CompletableFuture<?> running = CompletableFuture.runAsync(call);
    for (long pause = FIRST_PAUSE_NANOS; !running.isDone(); pause += pause / 16) {
      LockSupport.parkNanos(pause);
      most = Math.max(most, liveBytes());
    }
    running.join();
    return (double) (most - before);
  }

  private static long liveBytes() {
    System.gc();
    return ManagementFactory.getMemoryPoolMXBeans().stream()
        .filter(pool -> pool.getType() == MemoryType.HEAP)
        .mapToLong(pool -> pool.getCollectionUsage().getUsed())
        .sum();
  }
}
