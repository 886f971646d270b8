package dev.svals.cli.internal.options;

import dev.svals.bounds.Traces;
import dev.svals.cli.internal.routes.Demand;
import dev.svals.dense.Reduction;
import dev.svals.dense.internal.reduction.Route;
import dev.svals.io.internal.limits.Failure;
import dev.svals.io.internal.limits.Limits;
import dev.svals.io.internal.sink.Hints;
import dev.svals.io.internal.text.Cells;
import dev.svals.io.internal.text.Numbers;
import dev.svals.io.internal.text.Separator;
import dev.svals.solver.Method;
import dev.svals.solver.Options;
import dev.svals.solver.Progress;
import dev.svals.solver.Selection;
import dev.svals.solver.ShiftStrategy;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.StringJoiner;
import java.util.stream.IntStream;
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
      FILE: a table, .xlsx, .mtx, .npy, .npz, .mat or LIBSVM, also packed or archived.

      result  --largest K | --smallest K | --between LO:HI   only those values
              --refine         to the last digit
              --certify        lines "value lower upper", proven
              --summary        norms, condition number and rank; --rank-tolerance T
              --bounds M       lower bounds of the smallest value, without iteration
              --left FILE  --right FILE    the vectors U and V, as .npy, .mtx or CSV
      PCA     --center  --standardize  --explained (lines "value share cumulative")
      input   --bidiagonal     FILE lists the diagonal and the superdiagonal
              --variable NAME  the array, sheet or member to take
              --drop A,B  --labels N  --header yes|no  --comments yes|no
              --separator comma|semicolon|tab|pipe|space  --decimal point|comma
      output  --format text|csv|json  --output FILE  --plot FILE.svg
              --stats (counts and times on standard error)  --quiet (no notes)
      method  --method dqds|mdlvs  --shift auto|laguerre|theta:M|johnson|zero
              --reduction auto|ejml|blocked  --threads N
      other   --help  --version

      examples: svals --summary --plot spectrum.svg matrix.mtx.gz
                svals --standardize --explained --right loadings.csv data.csv
                svals --bidiagonal --smallest 5 --certify --format json chain.txt
      """;

  private static final List<String> FLAGS =
      List.of(
          "bidiagonal",
          "refine",
          "certify",
          "summary",
          "center",
          "standardize",
          "explained",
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
          "threads",
          "variable",
          "header",
          "comments",
          "drop",
          "left",
          "right",
          "rank-tolerance",
          "labels",
          "decimal",
          "separator");

  /** At most one option of each group may be given. */
  private static final List<List<String>> EXCLUSIVE =
      List.of(
          List.of("bounds", "summary", "largest", "smallest", "between"),
          List.of("bounds", "summary", "certify", "explained"),
          List.of("bounds", "refine"),
          List.of("bounds", "plot"),
          List.of("bounds", "left"),
          List.of("bounds", "right"),
          // Centring rounds, so neither would speak of the matrix in the file.
          List.of("center", "refine"),
          List.of("center", "certify"),
          List.of("standardize", "refine"),
          List.of("standardize", "certify"));

  private enum Answer {
    AUTO,
    YES,
    NO
  }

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
    for (String name : FLAGS) {
      known.addOption(null, name, false, "");
    }
    for (String name : VALUED) {
      known.addOption(null, name, true, "");
    }
    try {
      // No abbreviations: a later option could make one ambiguous.
      Arguments arguments =
          new Arguments(
              DefaultParser.builder().setAllowPartialMatching(false).get().parse(known, words));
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

  /** Returns the one file that is named. */
  public String file() {
    List<String> files = line.getArgList();
    if (files.size() != 1) {
      throw new UsageException(
          files.isEmpty()
              ? "no FILE given"
              : "one FILE is read, but " + files.size() + " were given");
    }
    return files.get(0);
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
          "--" + name + " must be one of " + names + ", not " + Failure.quote(value));
    }
    return fallback;
  }

  /** Returns the whole number that an option gives, or the fallback if the option is absent. */
  public int number(String name, int least, int most, int fallback) {
    String value = text(name);
    return value == null ? fallback : number("--" + name, value, least, most);
  }

  /** Returns what the options say about the file. */
  public Hints hints() {
    Separator separator = choice("separator", Separator.AUTO);
    Numbers.Mark mark = choice("decimal", Numbers.Mark.AUTO);
    Hints hints = new Hints();
    hints.separator = separator == Separator.AUTO ? null : separator.symbol;
    hints.mark = mark == Numbers.Mark.AUTO ? null : mark == Numbers.Mark.COMMA ? ',' : '.';
    hints.header = answer("header");
    hints.comments = answer("comments");
    hints.labels = has("labels") ? number("labels", 0, Limits.DIMENSION, 0) : null;
    hints.variable = text("variable");
    hints.bidiagonal = has("bidiagonal");
    String dropped = text("drop");
    if (dropped != null) {
      Cells cells = new Cells(Separator.COMMA);
      if (!cells.split(dropped) || cells.count() == 0) {
        throw new UsageException("--drop needs names or numbers of columns, with commas between");
      }
      hints.dropped = IntStream.range(0, cells.count()).mapToObj(cells::text).toList();
    }
    return hints;
  }

  /** Returns what the options want of the matrix, with a receiver of its progress. */
  public Demand demand(Progress progress) {
    return new Demand(
        solverOptions().withProgress(progress),
        Route.valueOf(choice("reduction", Reduction.AUTO).name()),
        has("standardize")
            ? Demand.Centring.STANDARDIZE
            : has("center") ? Demand.Centring.CENTER : Demand.Centring.NONE,
        number("largest", 1, Integer.MAX_VALUE, 0),
        has("left"),
        has("right"));
  }

  /** Returns the value of --rank-tolerance, or NaN. */
  public double rankTolerance() {
    String value = text("rank-tolerance");
    double tolerance = value == null ? Double.NaN : new Numbers(Numbers.Mark.POINT).tryPlain(value);
    if (value != null && !(tolerance >= 0 && tolerance <= 1)) {
      throw new UsageException(
          "--rank-tolerance must be a number from 0 to 1, not " + Failure.quote(value));
    }
    return tolerance;
  }

  private @Nullable Boolean answer(String name) {
    Answer answer = choice(name, Answer.AUTO);
    return answer == Answer.AUTO ? null : answer == Answer.YES;
  }

  private Options solverOptions() {
    Options defaults = Options.defaults();
    return defaults
        .withMethod(choice("method", Method.DQDS))
        .withShift(shift())
        .withThreads(number("threads", 1, 4096, defaults.threads()))
        .withSelection(selection())
        .withRefinement(has("refine"))
        .withCertification(has("certify"));
  }

  /** Returns the ends of --between, or those of all values. */
  private double[] range() {
    String value = text("between");
    if (value == null) {
      return new double[] {0, Double.POSITIVE_INFINITY};
    }
    String[] ends = value.split(":", -1);
    if (ends.length == 2) {
      Numbers numbers = new Numbers(Numbers.Mark.POINT);
      double low = ends[0].isEmpty() ? 0 : numbers.tryPlain(ends[0]);
      double high =
          ends[1].isEmpty() || ends[1].equalsIgnoreCase("inf")
              ? Double.POSITIVE_INFINITY
              : numbers.tryPlain(ends[1]);
      if (low >= 0 && low <= high) {
        return new double[] {low, high};
      }
    }
    throw new UsageException(
        "--between needs LO:HI with 0 <= LO <= HI, not " + Failure.quote(value));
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
                  + Failure.quote(value));
    };
  }

  private static int number(String what, String value, int least, int most) {
    long number = Numbers.whole(value);
    if (number < least || number > most) {
      throw new UsageException(
          what
              + " must be a whole number from "
              + least
              + " to "
              + most
              + ", not "
              + Failure.quote(value));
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
