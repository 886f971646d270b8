package dev.svals.spark;

import dev.svals.core.internal.runtime.ThreadTeam;
import dev.svals.dense.internal.matrix.Views;
import dev.svals.dense.internal.stream.RowSummary;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.api.java.function.Function;
import org.jspecify.annotations.Nullable;
import scala.Tuple2;

/**
 * TSQR over Spark partitions: factors each, and merges neighbouring R factors in a tree until the
 * driver can take the rest.
 */
final class MergeTree {
  /** The factors that one task, or the driver, holds at once. */
  private static final int FAN_IN = 16;

  private MergeTree() {}

  /**
   * Returns a summary of the rows, or null if there are none.
   *
   * @param names the columns' names for messages, or none to number them
   */
  static <T> @Nullable RowSummary summarize(
      JavaRDD<T> rows, Function<T, double[]> entries, List<String> names, boolean centred) {
    JavaRDD<double[]> factors =
        rows.mapPartitionsWithIndex(
            (partition, part) -> factor(partition, part, entries, names, centred).iterator(),
            false);
    int partitions = rows.getNumPartitions();
    for (long span = FAN_IN; span < partitions; span *= FAN_IN) {
      long width = span;
      factors =
          factors
              .mapToPair(factor -> new Tuple2<>((int) (Factor.partition(factor) / width), factor))
              .groupByKey((int) ((partitions + span - 1) / span))
              .values()
              .map(group -> merge(group, centred));
    }
    List<double[]> last = collect(factors);
    return last.isEmpty() ? null : Factor.merge(last, centred);
  }

  /** Returns the factor of a partition, or nothing if it is empty. */
  private static <T> List<double[]> factor(
      int partition,
      Iterator<T> rows,
      Function<T, double[]> entries,
      List<String> names,
      boolean centred)
      throws Exception {
    RowSummary summary = null;
    ThreadTeam team = Factor.oneThread();
    for (long index = 0; rows.hasNext(); index++) {
      T source = rows.next();
      try {
        if (source == null) {
          throw new IllegalArgumentException("the row is null");
        }
        double[] row = entries.call(source);
        if (row.length == 0) {
          throw new IllegalArgumentException("the row is empty");
        }
        summary = summary == null ? Factor.emptySummary(row.length, centred) : summary;
        requireValid(row, summary.columns(), names);
        summary.add(Views.of(row, 1, row.length), team);
      } catch (IllegalArgumentException bad) {
        throw new IllegalArgumentException(
            "partition " + partition + ", row " + index + ": " + bad.getMessage(), bad);
      }
    }
    return summary == null ? List.of() : List.of(Factor.pack(partition, summary));
  }

  private static void requireValid(double[] row, int length, List<String> names) {
    if (row.length != length) {
      throw new IllegalArgumentException(
          "the row has length " + row.length + ", but those before it have length " + length);
    }
    for (int j = 0; j < length; j++) {
      if (!Double.isFinite(row[j])) {
        throw new IllegalArgumentException(
            "column " + (names.isEmpty() ? j : "'" + names.get(j) + "'") + " is " + row[j]);
      }
    }
  }

  private static double[] merge(Iterable<double[]> group, boolean centred) {
    List<double[]> factors = new ArrayList<>();
    group.forEach(factors::add);
    return Factor.pack(
        factors.stream().mapToInt(Factor::partition).min().orElseThrow(),
        Factor.merge(factors, centred));
  }

  /** Runs the job, and takes our own exceptions out of Spark's wrapping. */
  private static List<double[]> collect(JavaRDD<double[]> factors) {
    try {
      return factors.collect();
    } catch (Exception failure) { // SparkException is checked, but Scala does not declare it
      if (failure.getCause() instanceof IllegalArgumentException bad) {
        throw new IllegalArgumentException(bad.getMessage(), failure);
      }
      if (failure.getCause() instanceof ArithmeticException overflow) {
        throw overflow;
      }
      throw failure;
    }
  }
}
