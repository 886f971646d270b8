package dev.svals.spark;

import dev.svals.dense.RowAccumulator;
import dev.svals.solver.Options;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import org.ejml.data.DMatrixRMaj;

/**
 * The rows that stand for some partitions, packed for the network as a plain {@code double[]},
 * which Java serialization and Kryo both know: the first partition, the number of rows, their
 * length, and then the rows, or the upper triangle of R.
 */
final class Factor {
  private static final int HEADER = 3;

  /** Spark runs a task on each core already. */
  private static final Options ONE_THREAD = Options.defaults().withThreads(1);

  private Factor() {}

  static RowAccumulator accumulator(int columns) {
    return new RowAccumulator(columns, ONE_THREAD);
  }

  static int partition(double[] factor) {
    return (int) factor[0];
  }

  static double[] pack(int partition, RowAccumulator accumulator) {
    DMatrixRMaj rows = accumulator.compressedRows();
    int n = rows.numCols;
    boolean triangular = rows.numRows == n;
    double[] factor =
        new double
            [Math.toIntExact(HEADER + (triangular ? n * (n + 1L) / 2 : rows.getNumElements()))];
    factor[0] = partition;
    factor[1] = rows.numRows;
    factor[2] = n;
    int at = HEADER;
    for (int i = 0; i < rows.numRows; i++) {
      int first = triangular ? i : 0;
      System.arraycopy(rows.data, i * n + first, factor, at, n - first);
      at += n - first;
    }
    return factor;
  }

  /** Merges at least one factor, in the order of their partitions whatever the order given. */
  static RowAccumulator merge(List<double[]> factors) {
    List<double[]> ordered =
        factors.stream().sorted(Comparator.comparingInt(Factor::partition)).toList();
    int n = (int) ordered.get(0)[2];
    RowAccumulator accumulator = accumulator(n);
    double[] row = new double[n];
    for (double[] factor : ordered) {
      if ((int) factor[2] != n) {
        throw new IllegalArgumentException(
            "partition "
                + partition(factor)
                + ", row 0: the row has length "
                + (int) factor[2]
                + ", but those of partition "
                + partition(ordered.get(0))
                + " have length "
                + n);
      }
      int rows = (int) factor[1];
      int at = HEADER;
      for (int i = 0; i < rows; i++) {
        int first = rows == n ? i : 0;
        Arrays.fill(row, 0, first, 0);
        System.arraycopy(factor, at, row, first, n - first);
        at += n - first;
        accumulator.addRow(row);
      }
    }
    return accumulator;
  }
}
