package dev.svals.spark;

import java.io.IOException;
import java.io.InputStream;
import java.net.URI;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import org.apache.hadoop.fs.Path;
import org.apache.spark.sql.DataFrameReader;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.sql.types.DataTypes;
import org.apache.spark.sql.types.StructField;
import org.apache.spark.sql.types.StructType;

/** The file or folder that the job reads. */
record JobInput(SparkSession spark, String path) {
  private static final byte[] PARQUET = "PAR1".getBytes(StandardCharsets.US_ASCII);

  /** Spark's own limit is 20,480. Its parser keeps a few arrays of this length. */
  private static final int MOST_COLUMNS = 1 << 20;

  /** Whether the first file begins as Parquet does, whatever it is called. */
  boolean isParquet() throws IOException {
    String[] files = spark.read().option("recursiveFileLookup", true).text(path).inputFiles();
    if (files.length == 0) {
      throw new IllegalArgumentException("the input has no rows");
    }
    Path first = new Path(URI.create(files[0]));
    try (InputStream bytes =
        first.getFileSystem(spark.sparkContext().hadoopConfiguration()).open(first)) {
      return Arrays.equals(PARQUET, bytes.readNBytes(PARQUET.length));
    }
  }

  /** Whether any line has a backslash before a quote. */
  boolean hasEscapedQuote() {
    Dataset<Row> lines = spark.read().option("recursiveFileLookup", true).text(path);
    return !lines.filter(lines.col("value").contains("\\\"")).isEmpty();
  }

  /** Reads CSV as text. A column without a name keeps the empty one. */
  Dataset<Row> csv(boolean header, String separator, String escape) {
    // With pruning, Spark would not notice a row of another length.
    spark.conf().set("spark.sql.csv.parser.columnPruning.enabled", false);
    DataFrameReader reader = reader(separator, escape).option("header", header);
    if (header) {
      List<Row> first =
          reader(separator, escape).option("recursiveFileLookup", true).csv(path).takeAsList(1);
      if (first.isEmpty()) {
        throw new IllegalArgumentException("the input has no rows");
      }
      StructField[] fields = new StructField[first.get(0).size()];
      Arrays.setAll(
          fields,
          j ->
              DataTypes.createStructField(
                  Objects.toString(first.get(0).get(j), ""), DataTypes.StringType, true));
      reader = reader.schema(new StructType(fields));
    }
    return reader.csv(path);
  }

  private DataFrameReader reader(String separator, String escape) {
    return spark
        .read()
        .option("sep", separator)
        .option("escape", escape)
        .option("maxColumns", MOST_COLUMNS)
        .option("mode", "FAILFAST")
        .option("enforceSchema", false);
  }

  /** Returns the columns that Spark has made of folder names, such as {@code year=2020/}. */
  static List<String> folderColumns(Dataset<Row> dataset) {
    String[] files = dataset.inputFiles();
    String first = files.length == 0 ? "" : URI.create(files[0]).getPath();
    String folder = first.substring(0, first.lastIndexOf('/') + 1);
    return Arrays.stream(dataset.columns())
        .filter(name -> folder.contains("/" + name + "="))
        .toList();
  }
}
