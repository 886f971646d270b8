package dev.svals.spark;

import java.io.IOException;
import java.io.PrintStream;
import java.util.Arrays;
import java.util.List;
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
              DefaultParser.builder().setAllowPartialMatching(false).get().parse(known, words),
              err);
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

  private static double[] solve(SparkSession spark, CommandLine line, PrintStream err)
      throws ParseException, IOException {
    if (line.getArgs().length != 1) {
      throw new ParseException("give one PATH");
    }
    JobInput input = new JobInput(spark, line.getArgs()[0]);
    String format = line.getOptionValue("format");
    if (format != null && !format.equals("csv") && !format.equals("parquet")) {
      throw new ParseException("--format must be parquet or csv");
    }
    if (format == null ? input.isParquet() : format.equals("parquet")) {
      return solve(spark.read().parquet(input.path()), line, false, err);
    }
    boolean header = line.hasOption("header");
    String separator = line.getOptionValue("separator", ",");
    // Most programs double a quote inside quotes. Spark itself puts a backslash before it.
    try {
      return solve(input.csv(header, separator, "\""), line, true, err);
    } catch (Exception doubled) { // Spark's are checked, but Scala does not declare them
      try {
        if (input.hasEscapedQuote()) {
          return solve(input.csv(header, separator, "\\"), line, true, err);
        }
      } catch (Exception escaped) {
        doubled.addSuppressed(escaped);
      }
      throw doubled;
    }
  }

  private static double[] solve(
      Dataset<Row> dataset, CommandLine line, boolean text, PrintStream err) {
    if (line.hasOption("columns")) {
      String[] columns = line.getOptionValue("columns").split(",", -1);
      return SparkSingularValues.values(Columns.summarize(dataset, columns, text, false));
    }
    boolean rowNames = dataset.columns().length > 1 && dataset.columns()[0].isEmpty();
    double[] values =
        SparkSingularValues.values(
            Columns.summarize(rowNames ? dataset.drop("") : dataset, new String[0], text, false));
    if (rowNames) {
      err.println(
          "svals: note: skipped column 1, which has no name, as row names; --columns chooses the"
              + " columns");
    }
    List<String> folders = JobInput.folderColumns(dataset);
    if (!folders.isEmpty()) {
      err.println(
          "svals: note: the matrix has the columns "
              + folders
              + " from folder names; --columns chooses the columns");
    }
    return values;
  }
}
