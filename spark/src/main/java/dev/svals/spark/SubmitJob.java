package dev.svals.spark;

import java.io.IOException;
import java.io.PrintStream;
import java.util.Arrays;
import java.util.List;
import java.util.function.Predicate;
import java.util.regex.Pattern;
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

  /** The names that pandas gives to an index that has none. */
  private static final Pattern INDEX = Pattern.compile("__index_level_\\d+__|Unnamed: 0");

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
    String format = single(line, "format", "");
    String separator = single(line, "separator", ",");
    if (line.hasOption("format") && !format.equals("csv") && !format.equals("parquet")) {
      throw new ParseException("--format must be parquet or csv");
    }
    JobInput input = new JobInput(spark, line.getArgs()[0]);
    input.files().notes().forEach(note -> err.println("svals: note: " + note));
    List<String> chosen =
        line.hasOption("columns")
            ? List.of(String.join(",", line.getOptionValues("columns")).split(",", -1))
            : List.of();
    if (format.isEmpty() ? input.isParquet() : format.equals("parquet")) {
      ParquetFooters footers = new ParquetFooters(spark, input.files().files());
      Predicate<String> index = INDEX.asMatchPredicate().or(footers.index()::contains);
      footers.requireEverywhere(chosen.isEmpty() ? index.negate() : chosen::contains);
      return new Table(input.parquet(), false, index).solve(chosen, input, err);
    }
    boolean header = line.hasOption("header");
    // Most programs double a quote inside quotes. Spark itself puts a backslash before it.
    try {
      return Table.ofText(input.csv(header, separator, "\"")).solve(chosen, input, err);
    } catch (Exception doubled) { // Spark's are checked, but Scala does not declare them
      try {
        if (input.hasEscapedQuote()) {
          return Table.ofText(input.csv(header, separator, "\\")).solve(chosen, input, err);
        }
      } catch (Exception escaped) {
        doubled.addSuppressed(escaped);
      }
      throw doubled;
    }
  }

  private static String single(CommandLine line, String option, String otherwise)
      throws ParseException {
    if (line.hasOption(option)
        && Arrays.stream(line.getOptionValues(option)).distinct().count() > 1) {
      throw new ParseException("--" + option + " is given twice");
    }
    return line.getOptionValue(option, otherwise);
  }

  /** A dataset whose numbers may be text, and the names of the columns that are an index. */
  private record Table(Dataset<Row> dataset, boolean text, Predicate<String> isIndex) {
    static Table ofText(Dataset<Row> dataset) {
      return new Table(dataset, true, INDEX.asMatchPredicate());
    }

    /** Returns the values of the chosen columns, or else of all that hold data. */
    double[] solve(List<String> chosen, JobInput input, PrintStream err) {
      if (!chosen.isEmpty()) {
        return values(dataset, chosen);
      }
      String[] names = dataset.columns();
      boolean rowNames = names.length > 1 && names[0].isEmpty();
      String[] index = Arrays.stream(names).filter(isIndex).toArray(String[]::new);
      Dataset<Row> data = rowNames ? dataset.drop("") : dataset;
      double[] values = values(index.length == 0 ? data : data.drop(index), chosen);
      if (rowNames) {
        note("skipped column 1, which has no name, as row names", err);
      }
      for (String name : index) {
        note("skipped column '" + name + "' as an index of pandas", err);
      }
      List<String> folders =
          input.files().folderColumns().stream().filter(isIndex.negate()).toList();
      if (!folders.isEmpty()) {
        note("the matrix has the columns " + folders + " from folder names", err);
      }
      return values;
    }

    private double[] values(Dataset<Row> data, List<String> chosen) {
      return SparkSingularValues.values(
          Columns.summarize(data, chosen.toArray(new String[0]), text, false));
    }

    private static void note(String words, PrintStream err) {
      err.println("svals: note: " + words + "; --columns chooses the columns");
    }
  }
}
