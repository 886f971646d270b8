package dev.svals.spark;

import dev.svals.core.internal.runtime.ThreadTeam;
import dev.svals.dense.internal.matrix.View;
import dev.svals.dense.internal.matrix.Views;
import dev.svals.dense.internal.stream.RowSummary;
import dev.svals.dense.internal.stream.RunningMean;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;

/**
 * The R factor of some partitions, packed for the network as a plain {@code double[]}, which Java
 * serialization and Kryo both know: a header, the state of the mean if the rows are centred, and
 * then the rows, or the upper triangle of R.
 */
final class Factor {
  private static final int PARTITION = 0;
  private static final int COLUMNS = 1;
  private static final int ROWS = 2;
  private static final int STORED_ROWS = 3;
  private static final int HEADER = 4;

  /** The rows of {@link RunningMean#state}. */
  private static final int MEAN_ROWS = 4;

  private Factor() {}

  /** Spark runs a task on each core already. */
  static ThreadTeam oneThread() {
    return new ThreadTeam(1);
  }

  static RowSummary emptySummary(int columns, boolean centred) {
    return new RowSummary(columns, centred ? RowSummary.Kind.CENTRED : RowSummary.Kind.PLAIN);
  }

  static int partition(double[] factor) {
    return (int) factor[PARTITION];
  }

  static double[] pack(int partition, RowSummary summary) {
    View stored = summary.stored(oneThread());
    RunningMean mean = summary.mean();
    int n = summary.columns();
    boolean triangular = stored.rows() == n;
    int at = HEADER + (mean == null ? 0 : MEAN_ROWS * n);
    long entries = triangular ? n * (n + 1L) / 2 : (long) stored.rows() * n;
    double[] factor = new double[Math.toIntExact(at + entries)];
    factor[PARTITION] = partition;
    factor[COLUMNS] = n;
    factor[ROWS] = (double) summary.rows();
    factor[STORED_ROWS] = stored.rows();
    if (mean != null) {
      double[][] state = mean.state();
      for (int k = 0; k < MEAN_ROWS; k++) {
        System.arraycopy(state[k], 0, factor, HEADER + k * n, n);
      }
    }
    for (int i = 0; i < stored.rows(); i++) {
      int first = triangular ? i : 0;
      stored.copy(i, first, n - first, factor, at);
      at += n - first;
    }
    return factor;
  }

  /** Merges at least one factor, in the order of their partitions whatever the order given. */
  static RowSummary merge(List<double[]> factors, boolean centred) {
    List<double[]> ordered =
        factors.stream().sorted(Comparator.comparingInt(Factor::partition)).toList();
    int n = (int) ordered.get(0)[COLUMNS];
    RowSummary summary = emptySummary(n, centred);
    for (double[] factor : ordered) {
      if ((int) factor[COLUMNS] != n) {
        throw new IllegalArgumentException(
            "partition "
                + partition(factor)
                + ", row 0: the row has length "
                + (int) factor[COLUMNS]
                + ", but those of partition "
                + partition(ordered.get(0))
                + " have length "
                + n);
      }
      summary.mergeStored(
          storedRows(factor, HEADER + (centred ? MEAN_ROWS * n : 0)),
          (long) factor[ROWS],
          centred ? mean(factor) : null,
          oneThread());
    }
    return summary;
  }

  private static RunningMean mean(double[] factor) {
    int n = (int) factor[COLUMNS];
    double[][] state = new double[MEAN_ROWS][];
    Arrays.setAll(state, k -> Arrays.copyOfRange(factor, HEADER + k * n, HEADER + (k + 1) * n));
    return RunningMean.of(state, (long) factor[ROWS]);
  }

  private static View storedRows(double[] factor, int start) {
    int n = (int) factor[COLUMNS];
    double[][] rows = new double[(int) factor[STORED_ROWS]][n];
    int at = start;
    for (int i = 0; i < rows.length; i++) {
      int first = rows.length == n ? i : 0;
      System.arraycopy(factor, at, rows[i], first, n - first);
      at += n - first;
    }
    return Views.of(rows);
  }
}
