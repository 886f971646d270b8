package dev.svals.spark;

import java.io.PrintStream;
import java.util.Arrays;
import java.util.Locale;
import org.apache.commons.cli.CommandLine;
import org.apache.commons.cli.DefaultParser;
import org.apache.commons.cli.Options;
import org.apache.commons.cli.ParseException;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;

/** The job for {@code spark-submit}: reads Parquet or CSV, and prints one singular value a line. */
public final class SubmitJob {
  private static final String USAGE =
      "usage: spark-submit svals-spark-job.jar [--format parquet|csv] [--header] [--separator CHAR]"
          + " [--columns A,B,...] PATH";

  private SubmitJob() {}

  /** Runs the job, and exits with 1 for bad input or 2 for wrong usage. */
  public static void main(String[] words) {
    SparkSession spark = SparkSession.builder().appName("svals").getOrCreate();
    int status = run(spark, words, System.out, System.err);
    spark.stop();
    if (status != 0) {
      System.exit(status);
    }
  }

  static int run(SparkSession spark, String[] words, PrintStream out, PrintStream err) {
    try {
      Options known =
          new Options()
              .addOption(null, "format", true, "")
              .addOption(null, "header", false, "")
              .addOption(null, "separator", true, "")
              .addOption(null, "columns", true, "");
      double[] values =
          solve(
              spark,
              DefaultParser.builder().setAllowPartialMatching(false).get().parse(known, words));
      if (values.length == 0) {
        throw new IllegalArgumentException("the input has no rows");
      }
      Arrays.stream(values).forEach(out::println);
      return out.checkError() ? 1 : 0;
    } catch (ParseException wrong) {
      err.println("svals: " + wrong.getMessage() + "\n" + USAGE);
      return 2;
    } catch (Exception failure) { // Spark's are checked, but Scala does not declare them
      Throwable cause = failure;
      while (!(cause instanceof IllegalArgumentException) && cause.getCause() != null) {
        cause = cause.getCause();
      }
      err.println("svals: " + String.valueOf(cause.getMessage()).lines().findFirst().orElse(""));
      return 1;
    }
  }

  private static double[] solve(SparkSession spark, CommandLine line) throws ParseException {
    if (line.getArgs().length != 1) {
      throw new ParseException("give one PATH");
    }
    String path = line.getArgs()[0];
    String format =
        line.getOptionValue(
            "format", path.toLowerCase(Locale.ROOT).contains(".csv") ? "csv" : "parquet");
    if (!format.equals("csv") && !format.equals("parquet")) {
      throw new ParseException("--format must be parquet or csv");
    }
    // With pruning, Spark would not notice a row of another length.
    spark.conf().set("spark.sql.csv.parser.columnPruning.enabled", false);
    Dataset<Row> dataset =
        spark
            .read()
            .format(format)
            .option("header", line.hasOption("header"))
            .option("sep", line.getOptionValue("separator", ","))
            .option("mode", "FAILFAST")
            .option("enforceSchema", false)
            .load(path);
    String[] columns =
        line.hasOption("columns") ? line.getOptionValue("columns").split(",", -1) : new String[0];
    return Columns.solve(dataset, columns, format.equals("csv"));
  }
}
