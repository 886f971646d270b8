package dev.svals.spark;

import java.io.IOException;
import java.io.InputStream;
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

/** Reads the files of the job as Parquet or CSV. */
record JobInput(SparkSession spark, InputFiles files) {
  private static final byte[] PARQUET = "PAR1".getBytes(StandardCharsets.US_ASCII);

  /** Spark's own limit is 20,480. Its parser keeps a few arrays of this length. */
  private static final int MOST_COLUMNS = 1 << 20;

  JobInput(SparkSession spark, String path) throws IOException {
    this(spark, new InputFiles(path, spark.sessionState().newHadoopConf()));
  }

  /** Whether the first file begins as Parquet does, whatever it is called. */
  boolean isParquet() throws IOException {
    Path first = new Path(files.files().get(0));
    try (InputStream bytes =
        first.getFileSystem(spark.sessionState().newHadoopConf()).open(first)) {
      return Arrays.equals(PARQUET, bytes.readNBytes(PARQUET.length));
    }
  }

  /** Whether any line has a backslash before a quote. */
  boolean hasEscapedQuote() {
    Dataset<Row> lines = reader().option("recursiveFileLookup", true).text(files.roots());
    return !lines.filter(lines.col("value").contains("\\\"")).isEmpty();
  }

  Dataset<Row> parquet() {
    return reader().parquet(files.roots());
  }

  /** Reads CSV as text. A column without a name keeps the empty one. */
  Dataset<Row> csv(boolean header, String separator, String escape) {
    // With pruning, Spark would not notice a row of another length.
    spark.conf().set("spark.sql.csv.parser.columnPruning.enabled", false);
    DataFrameReader reader = reader(separator, escape).option("header", header);
    if (header) {
      List<Row> first =
          reader(separator, escape)
              .option("recursiveFileLookup", true)
              .csv(files.roots())
              .takeAsList(1);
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
    return reader.csv(files.roots());
  }

  private DataFrameReader reader(String separator, String escape) {
    return reader()
        .option("sep", separator)
        .option("escape", escape)
        .option("maxColumns", MOST_COLUMNS)
        .option("mode", "FAILFAST")
        .option("enforceSchema", false);
  }

  /** Spark either looks into every subfolder, or makes columns of folder names. */
  private DataFrameReader reader() {
    return spark
        .read()
        .option("__globPaths__", false)
        .option("recursiveFileLookup", files.folderColumns().isEmpty())
        .option("ignoreCorruptFiles", false)
        .option("ignoreMissingFiles", false);
  }
}
