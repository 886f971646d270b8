package dev.svals.benchmarks;

import com.sun.management.ThreadMXBean;
import dev.svals.dense.DenseSingularValues;
import dev.svals.solver.Options;
import dev.svals.solver.SingularValues;
import java.lang.management.ManagementFactory;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import org.ejml.data.DMatrixRMaj;

/** All that the solver allocates, and the live heap of a dense reduction. */
final class MemoryTable {
  private static final int SAMPLES = 10;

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
    Table.header(List.of("dense", "live heap beyond the matrix, in its sizes"));
    for (String shape : List.of("1000", "2000", "4000", "2000x1000", "1000x1900", "100000x200")) {
      Table.row(List.of(shape, Table.number(liveShare(DenseTable.gaussian(shape)))));
    }
  }

  private static double liveShare(DMatrixRMaj matrix) {
    long before = liveBytes();
    long[] live = new long[SAMPLES + 1];
    DenseSingularValues.solve(
        matrix,
        Options.defaults()
            .withProgress(
                (stage, fraction) -> {
                  int sample = (int) (fraction * SAMPLES);
                  live[sample] = live[sample] == 0 ? liveBytes() : live[sample];
                }));
    return (Arrays.stream(live).max().orElseThrow() - before) / (8.0 * matrix.getNumElements());
  }

  private static long liveBytes() {
    System.gc();
    return Runtime.getRuntime().totalMemory() - Runtime.getRuntime().freeMemory();
  }
}
