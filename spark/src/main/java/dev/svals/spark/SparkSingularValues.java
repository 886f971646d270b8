package dev.svals.spark;

import dev.svals.dense.DenseSingularValues;
import dev.svals.dense.RowAccumulator;
import java.util.List;
import org.apache.spark.mllib.linalg.distributed.RowMatrix;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;

/**
 * Singular values of a matrix whose rows are spread over a Spark cluster.
 *
 * <pre>{@code
 * double[] values = SparkSingularValues.of(rowMatrix);
 * double[] same = SparkSingularValues.of(dataset, "features");
 * }</pre>
 *
 * <p>Each partition feeds a {@link RowAccumulator}, the triangular factors merge in a tree, and the
 * driver solves the last. No Gram matrix is formed, so small values survive: the accuracy is that
 * of {@link DenseSingularValues}. The order of the merges is fixed, so the same partitions give the
 * same bits, however tasks are scheduled or retried.
 *
 * <p>A null, a NaN, an infinity or a row of another length throws {@link IllegalArgumentException}
 * naming its partition and row.
 */
public final class SparkSingularValues {
  private SparkSingularValues() {}

  /** Returns the min(rows, columns) singular values in descending order. */
  public static double[] of(RowMatrix matrix) {
    return MergeTree.solve(matrix.rows().toJavaRDD(), vector -> vector.toArray(), List.of());
  }

  /**
   * Returns the singular values of the matrix that some columns make, side by side.
   *
   * @param columns names of numeric columns or of vector columns; none means all columns
   */
  public static double[] of(Dataset<Row> dataset, String... columns) {
    return Columns.solve(dataset, columns, false);
  }
}
