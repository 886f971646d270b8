package dev.svals.spark;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.PrintStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Map;
import org.apache.parquet.example.data.Group;
import org.apache.parquet.example.data.simple.SimpleGroup;
import org.apache.parquet.hadoop.ParquetWriter;
import org.apache.parquet.hadoop.example.ExampleParquetWriter;
import org.apache.parquet.io.LocalOutputFile;
import org.apache.parquet.schema.MessageType;
import org.apache.parquet.schema.PrimitiveType.PrimitiveTypeName;
import org.apache.parquet.schema.Type;
import org.apache.parquet.schema.Types;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.ml.linalg.SQLDataTypes;
import org.apache.spark.ml.linalg.Vectors;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.RowFactory;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.sql.types.StructType;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The matrix is all that the user named and nothing else, whatever Spark does by default. */
class JobInputTest {
  private static final double[] SQRT_45_AND_5 = {Math.sqrt(45), Math.sqrt(5)};
  private static final double[] FOUR_AND_THREE = {4, 3};
  private static SparkSession spark;
  @TempDir private Path folder;

  @BeforeAll
  static void start() {
    spark =
        SparkSession.builder()
            .master("local[2]")
            .config("spark.driver.host", "127.0.0.1")
            .config("spark.driver.bindAddress", "127.0.0.1")
            .config("spark.ui.enabled", false)
            .config("spark.sql.warehouse.dir", "target/warehouse")
            .getOrCreate();
  }

  @AfterAll
  static void stop() {
    spark.stop();
  }

  @Test
  void anIndexOfPandasIsLeftOutWithANote() throws IOException {
    double[][] rows = {{3, 0, 0}, {4, 5, 2}, {0, 0, 3}};
    String plain = parquet("a", "x,y,__index_level_0__", "", rows);
    assertSolved(SQRT_45_AND_5, "skipped column '__index_level_0__'", plain);
    String named = parquet("b", "x,y,id", "\"id\"", rows);
    assertSolved(SQRT_45_AND_5, "skipped column 'id'", named);
    assertSolved(new double[] {Math.sqrt(13)}, "", "--columns", "id", named);
    parquet("c/1", "x,y", "{\"kind\": \"range\"}", new double[] {3, 0});
    parquet("c/2", "x,y,__index_level_0__", "\"__index_level_0__\"", new double[] {4, 5, 7});
    assertSolved(SQRT_45_AND_5, "", path("c"));
    assertSolved(
        FOUR_AND_THREE, "'Unnamed: 0'", "--header", csv("d", "Unnamed: 0,x,y\n0,3,0\n1,0,4"));
  }

  @Test
  void subfoldersAreRead() throws IOException {
    csv("text/a.csv", "x,y\n3,0");
    csv("text/more/deep/b.csv", "x,y\n0,4");
    csv("text/_SUCCESS", "{}");
    assertSolved(FOUR_AND_THREE, "", "--header", path("text"));
    parquet("p/a", "x,y", "", new double[] {3, 0});
    parquet("p/more/b", "y,x", "", new double[] {4, 0});
    assertSolved(FOUR_AND_THREE, "", path("p"));
    parquet("q/year=1/a", "x,y", "", new double[] {3, 0});
    parquet("q/year=2/more/b", "x,y", "", new double[] {0, 4});
    assertSolved(FOUR_AND_THREE, "", "--columns", "x,y", path("q"));
  }

  @Test
  void aFileThatSparkWouldLeaveOutIsNamed() throws IOException {
    csv("mixed/a.csv", "3,0");
    csv("mixed/year=1/b.csv", "0,4");
    assertRefused(1, "a.csv, but .year. to .*b.csv", path("mixed"));
    csv("some/a.csv", "3,0\n0,4");
    assertRefused(1, "_b.csv' as hidden", csv("some/_b.csv", "1,1"));
    assertSolved(FOUR_AND_THREE, "_b.csv, which Spark takes as hidden", path("some"));
    assertRefused(1, "there is no file or folder", path("absent"));
  }

  @Test
  void aColumnOfSomeParquetFilesIsRefusedUnlessItIsNotChosen() throws IOException {
    parquet("a", "x,y", "", new double[] {3, 0});
    parquet("b", "x,y,z", "", new double[] {0, 4, 1});
    assertRefused(1, "column 'z' is in .*b, but not in .*a", path(""));
    assertRefused(1, "column 'z' is in", "--columns", "x,z", path(""));
    assertSolved(FOUR_AND_THREE, "", "--columns", "x,y", path(""));
  }

  @Test
  void aNameThatExistsIsNoPattern() throws IOException {
    csv("run1.csv", "1,0\n0,1");
    assertSolved(FOUR_AND_THREE, "", csv("run[1].csv", "3,0\n0,4"));
    assertSolved(FOUR_AND_THREE, "", "--header", csv("{a,b} 5%20*/c?.csv", "x,y\n3,0\n0,4"));
    assertSolved(new double[] {5}, "", parquet("p[1]/[a]", "x,y", "", new double[] {3, 4}));
    assertSolved(new double[] {5}, "", path("p[1]"));
    csv("part[1].csv", "3,0");
    csv("part2.csv", "0,4");
    assertSolved(FOUR_AND_THREE, "taken as a pattern; files read: 2", path("part*.csv"));
  }

  @Test
  void aRepeatedOptionAddsColumnsOrIsWrongUsage() throws IOException {
    String file = csv("m.csv", "x,y,z\n3,0,a\n0,4,b");
    assertSolved(FOUR_AND_THREE, "", "--header", "--columns", "x", "--columns=y", file);
    assertRefused(2, "--separator is given twice", "--separator", ",", "--separator", ";", file);
  }

  @Test
  void eachVectorColumnKeepsItsLength() {
    Row first = RowFactory.create(Vectors.dense(3, 0), Vectors.dense(new double[] {0}));
    Row alike = RowFactory.create(Vectors.dense(0, 0), Vectors.dense(new double[] {4}));
    Row shifted = RowFactory.create(Vectors.dense(new double[] {0}), Vectors.dense(0, 4));
    for (int partitions : new int[] {1, 5}) {
      assertArrayEquals(
          FOUR_AND_THREE, SparkSingularValues.of(vectors(partitions, first, alike)), 1e-14);
      Dataset<Row> bad = vectors(partitions, first, shifted);
      String message =
          assertThrows(IllegalArgumentException.class, () -> SparkSingularValues.of(bad))
              .getMessage();
      assertTrue(message.contains("column 'a' has length 1, but in the first row"), message);
    }
  }

  private static Dataset<Row> vectors(int partitions, Row... rows) {
    return spark.createDataFrame(
        JavaSparkContext.fromSparkContext(spark.sparkContext())
            .parallelize(Arrays.asList(rows), partitions),
        new StructType().add("a", SQLDataTypes.VectorType()).add("b", SQLDataTypes.VectorType()));
  }

  private String path(String name) {
    return folder.resolve(name).toString();
  }

  private Path create(String name) throws IOException {
    Files.createDirectories(folder.resolve(name).getParent());
    return folder.resolve(name);
  }

  private String csv(String name, String text) throws IOException {
    return Files.writeString(create(name), text + "\n").toString();
  }

  /** Writes a file with the entry that pandas leaves in the footer, unless the index is empty. */
  private String parquet(String name, String columns, String index, double[]... rows)
      throws IOException {
    MessageType schema =
        new MessageType(
            "schema",
            Arrays.stream(columns.split(","))
                .<Type>map(column -> Types.optional(PrimitiveTypeName.DOUBLE).named(column))
                .toList());
    try (ParquetWriter<Group> writer =
        ExampleParquetWriter.builder(new LocalOutputFile(create(name)))
            .withType(schema)
            .withExtraMetaData(
                index.isEmpty()
                    ? Map.of()
                    : Map.of("pandas", "{\"index_columns\": [" + index + "]}"))
            .build()) {
      for (double[] row : rows) {
        Group group = new SimpleGroup(schema);
        for (int j = 0; j < row.length; j++) {
          group.add(j, row[j]);
        }
        writer.write(group);
      }
    }
    return path(name);
  }

  private record Run(int status, String out, String err) {}

  private static Run run(String... words) {
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    ByteArrayOutputStream err = new ByteArrayOutputStream();
    int status =
        SubmitJob.run(
            spark,
            words,
            new PrintStream(out, true, StandardCharsets.UTF_8),
            new PrintStream(err, true, StandardCharsets.UTF_8));
    return new Run(
        status, out.toString(StandardCharsets.UTF_8), err.toString(StandardCharsets.UTF_8));
  }

  private static void assertSolved(double[] values, String note, String... words) {
    Run run = run(words);
    assertEquals(0, run.status(), run.err());
    assertArrayEquals(values, run.out().lines().mapToDouble(Double::parseDouble).toArray(), 1e-14);
    assertTrue(note.isEmpty() ? run.err().isEmpty() : run.err().contains(note), run.err());
  }

  private static void assertRefused(int status, String pattern, String... words) {
    Run run = run(words);
    assertEquals(status, run.status(), run.toString());
    assertTrue(run.err().matches("(?s).*" + pattern + ".*"), run.err());
  }
}
