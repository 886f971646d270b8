package dev.svals.spark;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.svals.dense.Decomposition;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.PrintStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.apache.spark.TaskContext;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.ml.linalg.SQLDataTypes;
import org.apache.spark.mllib.linalg.Vector;
import org.apache.spark.mllib.linalg.Vectors;
import org.apache.spark.mllib.linalg.distributed.RowMatrix;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.RowFactory;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.sql.types.StructType;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestInstance;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** What must hold under every serializer, on real Spark in local mode. */
@TestInstance(TestInstance.Lifecycle.PER_CLASS)
abstract class SparkContract {
  private static final double EPSILON = 0x1p-52;
  private static final int ROWS = 65_536;
  private static final int COLUMNS = 16;
  private static final AtomicInteger FAILURES = new AtomicInteger();

  private SparkSession spark;
  private JavaSparkContext context;

  abstract String serializer();

  @BeforeAll
  void start() {
    spark =
        SparkSession.builder()
            .master("local[2,2]")
            .config("spark.serializer", serializer())
            .config("spark.driver.host", "127.0.0.1")
            .config("spark.driver.bindAddress", "127.0.0.1")
            .config("spark.ui.enabled", false)
            .config("spark.sql.warehouse.dir", "target/warehouse")
            .getOrCreate();
    context = JavaSparkContext.fromSparkContext(spark.sparkContext());
  }

  @AfterAll
  void stop() {
    spark.stop();
  }

  /** A row of H·diag(1, 10⁻¹, …)·H′, with orthonormal columns of Hadamard matrices. */
  private static Vector gradedRow(long i) {
    double[] row = new double[COLUMNS];
    for (int j = 0; j < COLUMNS; j++) {
      for (int k = COLUMNS - 1; k >= 0; k--) {
        int flips = Long.bitCount(i & (k * 4099L + 1)) + Integer.bitCount(k & j);
        row[j] += (flips % 2 == 0 ? 1 : -1) * Math.pow(10, -k) / 1024;
      }
    }
    return Vectors.dense(row);
  }

  private JavaRDD<Vector> graded(int partitions) {
    return spark.range(0, ROWS, 1, partitions).javaRDD().map(SparkContract::gradedRow);
  }

  private double[] solve(int partitions, Vector... rows) {
    return SparkSingularValues.of(
        new RowMatrix(context.parallelize(Arrays.asList(rows), partitions).rdd()));
  }

  private static void assertRefused(String words, org.junit.jupiter.api.function.Executable call) {
    String message = assertThrows(IllegalArgumentException.class, call).getMessage();
    assertTrue(message.contains(words), message);
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 7, 200})
  void smallValuesSurvive(int partitions) {
    double[] exact = IntStream.range(0, COLUMNS).mapToDouble(k -> Math.pow(10, -k)).toArray();
    assertArrayEquals(
        exact,
        SparkSingularValues.of(new RowMatrix(graded(partitions).rdd())),
        (8 + 4 * Math.sqrt(COLUMNS)) * EPSILON);
  }

  @Test
  void aRetriedTaskChangesNoBit() {
    FAILURES.set(0);
    JavaRDD<Vector> flaky =
        graded(40)
            .map(
                row -> {
                  if (TaskContext.getPartitionId() == 3
                      && TaskContext.get().attemptNumber() == 0
                      && FAILURES.incrementAndGet() == 1000) {
                    throw new IllegalStateException("lost on purpose");
                  }
                  return row;
                });
    assertArrayEquals(
        SparkSingularValues.of(new RowMatrix(graded(40).rdd())),
        SparkSingularValues.of(new RowMatrix(flaky.rdd())));
    assertEquals(1000, FAILURES.get());
  }

  @Test
  void sparseRowsAndShortOrEmptyPartitionsWork() {
    assertArrayEquals(
        new double[] {5, 2},
        solve(
            20,
            Vectors.sparse(5, new int[] {0, 4}, new double[] {3, 4}),
            Vectors.dense(0, 0, 2, 0, 0)),
        20 * EPSILON);
    assertArrayEquals(new double[0], solve(3));
  }

  @Test
  void badRowsAreNamed() {
    Vector good = Vectors.dense(1, 2);
    assertRefused(
        "partition 0, row 1: column 1 is NaN", () -> solve(1, good, Vectors.dense(1, Double.NaN)));
    assertRefused("partition 1, row 0: the row is null", () -> solve(2, good, null));
    assertRefused(
        "partition 0, row 1: the row has length 3", () -> solve(1, good, Vectors.dense(1, 2, 3)));
    assertRefused(
        "partition 1, row 0: the row has length 3", () -> solve(2, good, Vectors.dense(1, 2, 3)));
  }

  @Test
  void datasetsGiveNumericOrVectorColumns() {
    StructType schema =
        StructType.fromDDL("`a.b` int, c double, name string, gap double")
            .add("v", SQLDataTypes.VectorType());
    Dataset<Row> dataset =
        spark.createDataFrame(
            List.of(
                RowFactory.create(1, 2.0, "x", 1.0, org.apache.spark.ml.linalg.Vectors.dense(3, 0)),
                RowFactory.create(
                    2,
                    1.0,
                    "y",
                    null,
                    org.apache.spark.ml.linalg.Vectors.sparse(2, new int[] {1}, new double[] {4}))),
            schema);
    assertArrayEquals(
        new double[] {3, 1}, SparkSingularValues.of(dataset, "a.b", "c"), 20 * EPSILON);
    assertArrayEquals(
        new double[] {4, 3}, SparkSingularValues.of(dataset.select("v")), 20 * EPSILON);
    assertRefused("column 'gap' is null", () -> SparkSingularValues.of(dataset, "c", "gap"));
    assertRefused("column 'name' holds string", () -> SparkSingularValues.of(dataset));
    assertRefused("no column 'z'", () -> SparkSingularValues.of(dataset, "z"));
  }

  @Test
  void theJobReadsCsvAndParquet(@TempDir Path folder) throws IOException {
    String csv = Files.writeString(folder.resolve("m.csv"), "x,y,z\n3,0,a\n0,4,b\n").toString();
    String parquet = folder.resolve("m").toString();
    spark
        .read()
        .option("header", true)
        .option("inferSchema", true)
        .csv(csv)
        .write()
        .parquet(parquet);
    assertEquals("0 4.0 3.0", job("--header", "--columns", "x,y", csv));
    assertEquals("0 4.0 3.0", job("--columns", "x,y", parquet));
    assertEquals("1 svals: partition 0, row 0: column '_c0' is 'x', not a finite number", job(csv));
    assertTrue(
        job(Files.writeString(folder.resolve("r.csv"), "1,2\n3,4,5\n").toString())
            .matches("1 .*3,4,5.*"));
    assertTrue(job().startsWith("2 "));
  }

  @Test
  void theJobReadsWhatOtherProgramsWrite(@TempDir Path folder) throws IOException {
    for (String text :
        List.of(",x,y\n0,3,0\n1,0,4\n", "\"\",\"x\",\"y\"\n\"1\",3,0\n\"2\",0,4\n")) {
      String said =
          job("--header", Files.writeString(folder.resolve("names.csv"), text).toString());
      assertTrue(said.matches("0 svals: note: skipped column 1.* 4.0 3.0"), said);
    }
    for (String cell : List.of("\"a \"\"b\"\", c\"", "\"a \\\"b\\\", c\"")) {
      Path file =
          Files.writeString(folder.resolve("quotes.csv"), "t,x,y\n" + cell + ",3,0\nd,0,4\n");
      assertEquals("0 4.0 3.0", job("--header", "--columns", "x,y", file.toString()));
    }
    String parquet = folder.resolve("from a.csv").toString();
    spark.sql("select 3 as x, 4 as year").write().partitionBy("year").parquet(parquet);
    String said = job(parquet);
    assertTrue(said.matches("0 svals: note: .*year.* from folder names.* 5.0"), said);
    assertEquals("0 3.0", job("--columns", "x", parquet));
  }

  @Test
  void theJobReadsMoreColumnsThanSparkDoesByDefault(@TempDir Path folder) throws IOException {
    Path file = Files.writeString(folder.resolve("wide.csv"), "3," + "0,".repeat(20_479) + "4\n");
    assertEquals(
        20_481, new JobInput(spark, file.toString()).csv(false, ",", "\"").columns().length);
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 40})
  void principalAxesSurviveALargeMean(int partitions) {
    // About the mean, the rows are ±(3, 4, 0) ± (0, 0, 2), each 16 times.
    JavaRDD<Vector> rows =
        spark
            .range(0, 64, 1, partitions)
            .javaRDD()
            .map(
                i ->
                    Vectors.dense(
                        1e9 + 3 - 6 * (i % 2), 1e9 + 4 - 8 * (i % 2), 1e9 + 2 - 4 * (i >> 5)));
    Decomposition pca = SparkSingularValues.decomposeCentered(new RowMatrix(rows.rdd()));
    assertArrayEquals(new double[] {40, 16, 0}, pca.values(), 40 * 15 * EPSILON);
    assertArrayEquals(new double[] {0.6, 0, 0.8, 0.8, 0, -0.6, 0, 1, 0}, pca.v().data, 1e-14);
    RowMatrix matrix = new RowMatrix(rows.rdd());
    assertArrayEquals(
        SparkSingularValues.of(matrix), SparkSingularValues.decompose(matrix).values());
  }

  private String job(String... words) {
    ByteArrayOutputStream said = new ByteArrayOutputStream();
    PrintStream stream = new PrintStream(said, true, StandardCharsets.UTF_8);
    return SubmitJob.run(spark, words, stream, stream)
        + " "
        + said.toString(StandardCharsets.UTF_8).lines().collect(Collectors.joining(" "));
  }
}
