package dev.svals.spark;

import dev.svals.dense.Decomposition;
import dev.svals.dense.DenseSingularValues;
import dev.svals.dense.RowAccumulator;
import dev.svals.dense.internal.driver.DenseRequest;
import dev.svals.dense.internal.driver.Triplets;
import dev.svals.dense.internal.stream.RowSummary;
import dev.svals.solver.Options;
import dev.svals.solver.SingularValues;
import java.util.List;
import org.apache.spark.mllib.linalg.distributed.RowMatrix;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.jspecify.annotations.Nullable;

/**
 * Singular values of a matrix whose rows are spread over a Spark cluster.
 *
 * <pre>{@code
 * double[] values = SparkSingularValues.of(rowMatrix);
 * double[] same = SparkSingularValues.of(dataset, "features");
 * }</pre>
 *
 * <p>Each partition is factored as by a {@link RowAccumulator}, the triangular factors merge in a
 * tree, and the driver solves the last. No Gram matrix is formed, so small values survive: the
 * accuracy is that of {@link DenseSingularValues}. The order of the merges is fixed, so the same
 * partitions give the same bits, however tasks are scheduled or retried.
 *
 * <p>A null, a NaN, an infinity or a row or vector of another length throws {@link
 * IllegalArgumentException} naming its partition and row. A dataset of Spark Connect is refused.
 */
public final class SparkSingularValues {
  private SparkSingularValues() {}

  /** Returns the min(rows, columns) singular values in descending order. */
  public static double[] of(RowMatrix matrix) {
    return values(summarize(matrix, false));
  }

  /**
   * Returns the singular values of the matrix that some columns make, side by side.
   *
   * @param columns names of numeric columns or of vector columns; none means all columns
   */
  public static double[] of(Dataset<Row> dataset, String... columns) {
    return values(Columns.summarize(dataset, columns, false, false));
  }

  /**
   * Returns the same values and their right vectors, from one pass over the rows.
   *
   * @throws IllegalArgumentException if there are no rows
   */
  public static Decomposition decompose(RowMatrix matrix) {
    return decomposition(summarize(matrix, false));
  }

  /** Like {@link #decompose(RowMatrix)}, for the matrix that some columns make. */
  public static Decomposition decompose(Dataset<Row> dataset, String... columns) {
    return decomposition(Columns.summarize(dataset, columns, false, false));
  }

  /**
   * Like {@link #decompose(RowMatrix)}, with each column's mean subtracted in the same pass: the
   * right vectors are the principal axes. However large a mean is, it costs no accuracy.
   */
  public static Decomposition decomposeCentered(RowMatrix matrix) {
    return decomposition(summarize(matrix, true));
  }

  /** Like {@link #decomposeCentered(RowMatrix)}, for the matrix that some columns make. */
  public static Decomposition decomposeCentered(Dataset<Row> dataset, String... columns) {
    return decomposition(Columns.summarize(dataset, columns, false, true));
  }

  private static @Nullable RowSummary summarize(RowMatrix matrix, boolean centred) {
    return MergeTree.summarize(
        matrix.rows().toJavaRDD(), vector -> vector.toArray(), List.of(), centred);
  }

  static double[] values(@Nullable RowSummary summary) {
    return summary == null
        ? new double[0]
        : SingularValues.solve(
                summary.reduce(DenseRequest.ofValues(Options.defaults())).bidiagonal(),
                Options.defaults())
            .values();
  }

  private static Decomposition decomposition(@Nullable RowSummary summary) {
    if (summary == null) {
      throw new IllegalArgumentException("the matrix has no rows");
    }
    Triplets found = summary.decompose(DenseRequest.ofVectors(Options.defaults(), false));
    return found.routed(
        Decomposition.of(found.rows(), found.columns(), found.values(), null, found.v()));
  }
}
