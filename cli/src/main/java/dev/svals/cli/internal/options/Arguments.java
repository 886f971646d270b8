package dev.svals.cli.internal.options;

import dev.svals.bounds.Traces;
import dev.svals.dense.Reduction;
import dev.svals.dense.Sides;
import dev.svals.io.internal.command.UserText;
import dev.svals.solver.Method;
import dev.svals.solver.Options;
import dev.svals.solver.Selection;
import dev.svals.solver.ShiftStrategy;
import dev.svals.svd.internal.routes.SvdRequest;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.StringJoiner;
import org.apache.commons.cli.CommandLine;
import org.apache.commons.cli.DefaultParser;
import org.apache.commons.cli.MissingArgumentException;
import org.apache.commons.cli.ParseException;
import org.apache.commons.cli.UnrecognizedOptionException;
import org.jspecify.annotations.Nullable;

/** The command line: which options exist, which go together, and what their values mean. */
public final class Arguments {
  public static final String HELP =
      """
      usage: svals [OPTIONS] FILE        singular values, largest first; - is stdin
             svals [OPTIONS] --each FILE...   of every matrix, layer or slice in them
      FILE: table, .xlsx, .mtx, .npy, .npz, .mat, .h5, .safetensors, LIBSVM, archive

      result  --largest K | --smallest K | --between LO:HI   only those values
              --refine (to the last digit)  --certify (lines "value lower upper")
              --summary        norms, condition number and rank; --rank-tolerance T
              --bounds M       lower bounds of the smallest value, without iteration
              --left|--right|--null FILE   U, V, the null space: .npy, .mtx or CSV
      PCA     --center  --standardize  --explained (adds shares)  --scores FILE
      """
          + InputOptions.HELP
          + """
          output  --format text|csv|json  --output FILE  --plot FILE.svg
                  --stats (counts and times on standard error)  --quiet (no notes)
          method  --method dqds|mdlvs  --shift auto|laguerre|theta:M|johnson|zero
                  --reduction auto|ejml|blocked  --threads N  --tolerance T (of --largest)
          other   --trace FILE (CSV of passes)  --compare-shifts  --help  --version

          examples: svals --summary --plot spectrum.svg matrix.mtx.gz
                    svals --standardize --explained --right loadings.csv data.csv
                    svals --bidiagonal --smallest 5 --certify --format json chain.txt
          """;

  private static final List<String> FLAGS =
      List.of(
          "each",
          "refine",
          "certify",
          "summary",
          "center",
          "standardize",
          "explained",
          "compare-shifts",
          "stats",
          "quiet",
          "version");
  private static final List<String> VALUED =
      List.of(
          "bounds",
          "method",
          "shift",
          "reduction",
          "largest",
          "smallest",
          "between",
          "format",
          "output",
          "plot",
          "trace",
          "threads",
          "left",
          "right",
          "rank-tolerance",
          "tolerance",
          "scores",
          "null");

  /** At most one option of each group may be given. */
  private static final List<List<String>> EXCLUSIVE =
      List.of(
          List.of("compare-shifts", "bounds", "summary", "largest", "smallest", "between"),
          List.of("compare-shifts", "bounds", "summary", "certify", "explained"),
          List.of("compare-shifts", "bounds", "refine", "tolerance"),
          List.of("certify", "tolerance"),
          List.of("bidiagonal", "triplets"),
          List.of("bounds", "plot"),
          List.of("compare-shifts", "bounds", "left"),
          List.of("compare-shifts", "bounds", "right"),
          List.of("compare-shifts", "bounds", "scores"),
          // Vectors are written for one matrix.
          List.of("each", "left"),
          List.of("each", "right"),
          List.of("each", "scores"),
          List.of("each", "null"),
          // So are a trace and a comparison, which tries every method and strategy itself.
          List.of("each", "compare-shifts", "trace"),
          List.of("compare-shifts", "method"),
          List.of("compare-shifts", "shift"),
          // The null space needs the rank, which needs every value.
          List.of("compare-shifts", "bounds", "null", "largest", "smallest", "between"),
          // Centring rounds, so refined or certified values would not be those of the file's
          // matrix.
          List.of("center", "refine"),
          List.of("center", "certify"),
          List.of("standardize", "refine"),
          List.of("standardize", "certify"));

  private final CommandLine line;

  /** The options by name. Asking the parser for each would cost a start several milliseconds. */
  private final Map<String, String> given = new HashMap<>();

  private Arguments(CommandLine line) {
    this.line = line;
    for (org.apache.commons.cli.Option option : line.getOptions()) {
      if (given.put(option.getLongOpt(), option.hasArg() ? option.getValue() : "") != null
          && option.hasArg()) {
        throw new UsageException("--" + option.getLongOpt() + " is given more than once");
      }
    }
  }

  /** Reads a command line. */
  public static Arguments parse(String[] words) {
    org.apache.commons.cli.Options known = new org.apache.commons.cli.Options();
    known.addOption("h", "help", false, "");
    declare(known, FLAGS, VALUED);
    declare(known, InputOptions.FLAGS, InputOptions.VALUED);
    Slips.refuse(words, known);
    try {
      // No abbreviations: a later option could make one ambiguous.
      Arguments arguments =
          new Arguments(
              DefaultParser.builder()
                  .setAllowPartialMatching(false)
                  .setStripLeadingAndTrailingQuotes(false)
                  .get()
                  .parse(known, words));
      arguments.requireConsistent();
      return arguments;
    } catch (UnrecognizedOptionException unknown) {
      throw new UsageException("unknown option " + unknown.getOption());
    } catch (MissingArgumentException missing) {
      throw new UsageException("--" + missing.getOption().getLongOpt() + " needs a value");
    } catch (ParseException other) {
      throw new UsageException(String.valueOf(other.getMessage()));
    }
  }

  /** Returns whether an option is given. */
  public boolean has(String name) {
    return given.containsKey(name);
  }

  /** Returns the value of an option, if it is given. */
  public @Nullable String text(String name) {
    return given.get(name);
  }

  /** Returns the files that are named: one, unless --each is given. */
  public List<String> files() {
    List<String> files = line.getArgList();
    if (files.isEmpty()) {
      throw new UsageException("no FILE given");
    }
    if (files.size() > 1 && !has("each")) {
      throw new UsageException(
          "one FILE is read, but " + files.size() + " were given; --each solves them all");
    }
    if (files.indexOf("-") != files.lastIndexOf("-")) {
      throw new UsageException("standard input can be read only once");
    }
    return files;
  }

  /** Returns the constant that an option names, or the fallback if the option is absent. */
  public <E extends Enum<E>> E choice(String name, E fallback) {
    String value = text(name);
    StringJoiner names = new StringJoiner(", ");
    for (E constant : fallback.getDeclaringClass().getEnumConstants()) {
      if (constant.name().equalsIgnoreCase(value)) {
        return constant;
      }
      names.add(constant.name().toLowerCase(Locale.ROOT));
    }
    if (value != null) {
      throw new UsageException(
          "--" + name + " must be one of " + names + ", not " + UserText.quote(value));
    }
    return fallback;
  }

  /** Returns the whole number that an option gives, or the fallback if the option is absent. */
  public int number(String name, int least, int most, int fallback) {
    String value = text(name);
    return value == null ? fallback : number("--" + name, value, least, most);
  }

  /** Returns whether the columns are to be centred or standardized. */
  public SvdRequest.Columns columns() {
    return has("standardize")
        ? SvdRequest.Columns.STANDARDIZED
        : has("center") ? SvdRequest.Columns.CENTRED : SvdRequest.Columns.AS_GIVEN;
  }

  /** Returns the vectors that are wanted, if any. */
  public @Nullable Sides sides() {
    return has("left") || has("scores")
        ? Sides.BOTH
        : has("right") || has("null") ? Sides.RIGHT : null;
  }

  /** Returns the value of --reduction. */
  public Reduction reduction() {
    return choice("reduction", Reduction.AUTO);
  }

  /** Returns the value of --rank-tolerance, or NaN. */
  public double rankTolerance() {
    String value = text("rank-tolerance");
    double tolerance = value == null ? Double.NaN : UserText.number(value);
    if (value != null && !(tolerance >= 0 && tolerance <= 1)) {
      throw new UsageException(
          "--rank-tolerance must be a number from 0 to 1, not " + UserText.quote(value));
    }
    return tolerance;
  }

  private static void declare(
      org.apache.commons.cli.Options known, List<String> flags, List<String> valued) {
    for (String name : flags) {
      known.addOption(null, name, false, "");
    }
    for (String name : valued) {
      known.addOption(null, name, true, "");
    }
  }

  /** Returns the solver's options. */
  public Options solverOptions() {
    Options defaults = Options.defaults();
    return defaults
        .withMethod(choice("method", Method.DQDS))
        .withShift(shift())
        .withThreads(number("threads", 1, 4096, defaults.threads()))
        .withSelection(selection())
        .withTolerance(tolerance())
        .withRefinement(has("refine"))
        .withCertification(has("certify"));
  }

  private double tolerance() {
    String value = text("tolerance");
    double tolerance = value == null ? 0 : UserText.number(value);
    if (value != null && !(tolerance >= 0 && tolerance < 1)) {
      throw new UsageException(
          "--tolerance must be a number from 0 to below 1, not " + UserText.quote(value));
    }
    if (value != null && !has("largest")) {
      throw new UsageException("--tolerance goes with --largest");
    }
    return tolerance;
  }

  /** Returns the ends of --between, or those of all values. */
  private double[] range() {
    String value = text("between");
    if (value == null) {
      return new double[] {0, Double.POSITIVE_INFINITY};
    }
    String[] ends = value.split(":", -1);
    if (ends.length == 2) {

      double low = ends[0].isEmpty() ? 0 : UserText.number(ends[0]);
      double high =
          ends[1].isEmpty() || ends[1].equalsIgnoreCase("inf")
              ? Double.POSITIVE_INFINITY
              : UserText.number(ends[1]);
      if (low >= 0 && low <= high) {
        return new double[] {low, high};
      }
    }
    throw new UsageException(
        "--between needs LO:HI with 0 <= LO <= HI, not " + UserText.quote(value));
  }

  private Selection selection() {
    if (has("largest")) {
      return Selection.largest(number("largest", 1, Integer.MAX_VALUE, 0));
    }
    if (has("smallest")) {
      return Selection.smallest(number("smallest", 1, Integer.MAX_VALUE, 0));
    }
    double[] range = range();
    return Selection.between(range[0], range[1]);
  }

  private ShiftStrategy shift() {
    String value = Objects.requireNonNullElse(text("shift"), "auto").toLowerCase(Locale.ROOT);
    if (value.startsWith("theta:")) {
      return ShiftStrategy.theta(
          number("M in --shift theta:M", value.substring("theta:".length()), 1, Traces.MAX_ORDER));
    }
    return switch (value) {
      case "auto" -> ShiftStrategy.auto();
      case "laguerre" -> ShiftStrategy.laguerre();
      case "johnson" -> ShiftStrategy.johnson();
      case "zero" -> ShiftStrategy.zero();
      default ->
          throw new UsageException(
              "--shift must be one of auto, laguerre, theta:M, johnson, zero, not "
                  + UserText.quote(value));
    };
  }

  private static int number(String what, String value, int least, int most) {
    long number = UserText.whole(value);
    if (number < least || number > most) {
      throw new UsageException(
          what
              + " must be a whole number from "
              + least
              + " to "
              + most
              + ", not "
              + UserText.quote(value));
    }
    return (int) number;
  }

  private void requireConsistent() {
    for (List<String> group : EXCLUSIVE) {
      String first = null;
      for (String name : group) {
        if (has(name) && first != null) {
          throw new UsageException("--" + first + " and --" + name + " cannot be combined");
        }
        first = has(name) ? name : first;
      }
    }
  }
}
