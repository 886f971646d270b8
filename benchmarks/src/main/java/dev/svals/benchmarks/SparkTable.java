package dev.svals.benchmarks;

import dev.svals.spark.SparkSingularValues;
import java.util.Arrays;
import java.util.List;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.mllib.linalg.Matrix;
import org.apache.spark.mllib.linalg.Vector;
import org.apache.spark.mllib.linalg.Vectors;
import org.apache.spark.mllib.linalg.distributed.RowMatrix;
import org.apache.spark.sql.SparkSession;
import org.ejml.data.DMatrixRMaj;

/** A cached matrix with values from 1 down to 10⁻¹⁵, beside MLlib, in local mode. */
public final class SparkTable {
  private static final int ROWS = 1_000_000;
  private static final int COLUMNS = 100;
  private static final int PARTITIONS = 16;
  private static final double[] VALUES =
      IntStream.range(0, COLUMNS)
          .mapToDouble(k -> Math.pow(10, -15.0 * k / (COLUMNS - 1)))
          .toArray();

  private SparkTable() {}

  /** Prints the table. */
  public static void main(String[] words) {
    SparkSession spark =
        SparkSession.builder()
            .master("local[*]")
            .config("spark.log.level", "ERROR")
            .config("spark.driver.host", "127.0.0.1")
            .config("spark.ui.enabled", false)
            .getOrCreate();
    JavaRDD<Vector> rows =
        spark.range(0, ROWS, 1, PARTITIONS).javaRDD().map(SparkTable::row).cache();
    RowMatrix matrix = new RowMatrix(rows.rdd(), rows.count(), COLUMNS);
    Timed.best(() -> SparkSingularValues.of(matrix));
    Timed<double[]> ours = Timed.best(() -> SparkSingularValues.of(matrix));
    Timed.requireWithin(
        Timed.normwiseError(VALUES, ours.result()), Timed.promised(COLUMNS), "svals");
    Table.header(List.of(ROWS + " x " + COLUMNS, "time", "our speed", "error in eps"));
    print("svals", ours, ours);
    Supplier<double[]> qr =
        () -> {
          Matrix r = matrix.tallSkinnyQR(false).R();
          return Peers.ejmlDense(new DMatrixRMaj(r.numRows(), r.numCols(), false, r.toArray()));
        };
    Timed.once(qr);
    print("tallSkinnyQR and a local SVD", Timed.best(qr), ours);
    print(
        "computeSVD",
        Timed.best(
            () -> Arrays.copyOf(matrix.computeSVD(COLUMNS, false, 0).s().toArray(), COLUMNS)),
        ours);
    spark.stop();
  }

  private static void print(String name, Timed<double[]> run, Timed<double[]> ours) {
    Table.row(
        List.of(
            name,
            run.time(),
            Table.ratio(run.seconds() / ours.seconds()),
            Table.error(Timed.normwiseError(VALUES, run.result()))));
  }

  /** A row of C·diag(values)·H, where C has orthonormal cosines and H is a reflection. */
  private static Vector row(long i) {
    double[] row = new double[COLUMNS];
    Arrays.setAll(
        row,
        k ->
            VALUES[k]
                * Math.sqrt(2.0 / ROWS)
                * Math.cos(Math.PI * (double) ((2 * i + 1) * (k + 1) % (4L * ROWS)) / (2 * ROWS)));
    double sum = Arrays.stream(row).sum();
    Arrays.setAll(row, k -> row[k] - 2 * sum / COLUMNS);
    return Vectors.dense(row);
  }
}
