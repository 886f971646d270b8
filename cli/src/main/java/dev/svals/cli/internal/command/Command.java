package dev.svals.cli.internal.command;

import dev.svals.bounds.Bidiagonal;
import dev.svals.bounds.Traces;
import dev.svals.cli.internal.options.Arguments;
import dev.svals.cli.internal.options.UsageException;
import dev.svals.cli.internal.reports.Figures;
import dev.svals.cli.internal.reports.Report;
import dev.svals.cli.internal.reports.Results;
import dev.svals.cli.internal.terminal.Messages;
import dev.svals.dense.Reduction;
import dev.svals.io.internal.command.Destination;
import dev.svals.io.internal.command.Document;
import dev.svals.io.internal.command.Input;
import dev.svals.io.internal.command.Outputs;
import dev.svals.solver.Statistics;
import dev.svals.svd.internal.routes.Answer;
import dev.svals.svd.internal.routes.Problem;
import dev.svals.svd.internal.routes.ReducedProblem;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import org.ejml.data.Matrix;
import org.jspecify.annotations.Nullable;

/** One run: read a matrix, solve it, write the result. */
public final class Command {
  private static final String VALUES = "output";

  private final Arguments arguments;
  private final InputStream in;
  private final OutputStream out;
  private final Messages messages;
  private final Outputs outputs = new Outputs();
  private final StageClock clock;

  /** Prepares a run on these streams. */
  public Command(Arguments arguments, InputStream in, OutputStream out, Messages messages) {
    this.arguments = arguments;
    this.in = in;
    this.out = out;
    this.messages = messages;
    this.clock = new StageClock(messages.progress());
  }

  /** Does what the arguments say. */
  public void run() {
    if (arguments.has("help")) {
      Destination.standard(out).complete(Document.of(Arguments.HELP));
    } else if (arguments.has("version")) {
      String version = Command.class.getPackage().getImplementationVersion();
      Destination.standard(out)
          .complete(
              Document.of("svals " + Objects.requireNonNullElse(version, "(not packaged)") + "\n"));
    } else {
      compute();
    }
  }

  private void compute() {
    if (arguments.has("quiet")) {
      messages.beQuiet();
    }
    // Whatever can be refused without reading is refused first.
    String file = arguments.file();
    Source source = new Source(arguments, clock, messages.progress().reading());
    Report.Format format = arguments.choice("format", Report.Format.TEXT);
    int boundsOrder = arguments.number("bounds", 1, Traces.MAX_ORDER, 0);
    double tolerance = arguments.rankTolerance();
    chooseOutputs(file);

    Input input = source.input();
    if (arguments.has("scores")) {
      input.keepRowNames();
    }
    note(input.read(file, in));
    Problem problem = source.problem();
    clock.begin("reducing");
    Answer answer = null;
    if (boundsOrder > 0) {
      // With all values wanted, every route leads to a bidiagonal matrix.
      reportBounds((ReducedProblem) problem, boundsOrder, format);
    } else {
      answer = problem.solve();
      Results results = new Results(problem, answer, tolerance);
      reportValues(results, format);
      if (arguments.has("summary") || arguments.has("null")) {
        note(results.rankDoubt(input.epsilon()));
      }
      reportFiles(results, input, file);
    }
    String times = clock.stop();
    outputs.write();
    if (arguments.has("stats")) {
      printStatistics(problem, answer, times);
    }
  }

  private void note(@Nullable String note) {
    if (note != null) {
      messages.note(note);
    }
  }

  private void chooseOutputs(String file) {
    for (String option : List.of(VALUES, "plot", "left", "right", "scores", "null")) {
      if (option.equals(VALUES) || arguments.has(option)) {
        String other = outputs.add(option, Destination.of(arguments.text(option), out, file));
        if (other != null) {
          throw new UsageException(
              "--"
                  + option
                  + " and "
                  + (other.equals(VALUES) ? "the values" : "--" + other)
                  + " cannot go to the same place");
        }
      }
    }
  }

  private void reportBounds(ReducedProblem problem, int order, Report.Format format) {
    Bidiagonal bidiagonal = problem.bidiagonal();
    clock.begin("bounds");
    outputs.put(VALUES, Report.named(Figures.bounds(bidiagonal, order), format));
    if (isRounded(problem)) {
      messages.warn(
          "these bound the smallest value of the reduced bidiagonal; the reduction rounds, so that"
              + " of the matrix itself may be smaller (--smallest 1 --certify encloses it)");
    }
  }

  private void reportValues(Results results, Report.Format format) {
    String scope = null;
    if (isRounded(results.problem()) && (arguments.has("refine") || arguments.has("certify"))) {
      boolean ejml = arguments.reduction() == Reduction.EJML;
      scope = ejml ? "reduced bidiagonal" : "matrix";
      if (ejml) {
        messages.warn(
            "the reduction of a dense matrix rounds: refined or certified results speak of the"
                + " reduced bidiagonal, and are no certificate for the dense matrix");
      }
    }
    outputs.put(
        VALUES,
        arguments.has("summary")
            ? Report.named(Figures.summary(results.answer().values(), results.rank()), format)
            : Report.columns(results.columns(arguments.has("explained")), scope, format));
  }

  private void reportFiles(Results results, Input input, String file) {
    Answer answer = results.answer();
    if (arguments.has("plot")) {
      note(Outputs.misnamed(Objects.requireNonNull(arguments.text("plot")), "SVG"));
      outputs.put(
          "plot",
          results.plot(
              file.equals("-") ? "standard input" : String.valueOf(Path.of(file).getFileName())));
    }
    if (arguments.has("left")) {
      reportMatrix("left", answer.left(), List.of());
    }
    if (arguments.has("right")) {
      reportMatrix("right", answer.right(), input.columnNames());
    }
    if (arguments.has("scores")) {
      reportMatrix("scores", answer.scores(), input.rowNames());
    }
    if (arguments.has("null")) {
      Matrix basis = answer.nullSpace(results.tolerance());
      reportMatrix("null", basis, input.columnNames());
      if (basis.getNumCols() == 0) {
        messages.note("the columns are independent, so the null space has no vectors");
      }
    }
  }

  private void reportMatrix(String option, Matrix matrix, List<List<String>> rowNames) {
    String name = Objects.requireNonNull(arguments.text(option));
    note(Outputs.misnamed(name));
    outputs.put(option, Document.of(matrix, rowNames, name));
  }

  private void printStatistics(Problem problem, @Nullable Answer answer, String times) {
    messages.print(
        "matrix: "
            + problem.rows()
            + " x "
            + problem.columns()
            + (problem.isSparse() ? ", sparse" : isRounded(problem) ? ", dense" : ", bidiagonal"));
    if (answer != null) {
      Statistics work = answer.spectrum().statistics();
      messages.print("work: " + work);
      messages.print(
          "sweep kernel: "
              + (work.vectorLanes() > 0 ? "vector, " + work.vectorLanes() + " lanes" : "plain"));
    }
    messages.print("time: " + times);
    messages.print("route: " + problem.way().name().toLowerCase(Locale.ROOT));
  }

  /** Returns whether the values come from a reduction, which rounds. */
  private static boolean isRounded(Problem problem) {
    return problem.way() != Problem.Way.BIDIAGONAL;
  }
}
