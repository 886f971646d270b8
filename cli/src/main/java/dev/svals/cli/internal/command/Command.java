package dev.svals.cli.internal.command;

import dev.svals.bounds.Bidiagonal;
import dev.svals.cli.internal.options.Arguments;
import dev.svals.cli.internal.options.InputOptions;
import dev.svals.cli.internal.options.UsageException;
import dev.svals.cli.internal.reports.NamedReports;
import dev.svals.cli.internal.reports.Overlay;
import dev.svals.cli.internal.reports.Report;
import dev.svals.cli.internal.reports.Results;
import dev.svals.cli.internal.reports.RunStatistics;
import dev.svals.cli.internal.reports.ShiftTable;
import dev.svals.cli.internal.reports.TraceTable;
import dev.svals.cli.internal.terminal.Messages;
import dev.svals.io.ReadHints;
import dev.svals.io.internal.command.CommandFailure;
import dev.svals.io.internal.command.Destination;
import dev.svals.io.internal.command.Document;
import dev.svals.io.internal.command.Input;
import dev.svals.io.internal.command.Memory;
import dev.svals.io.internal.command.Outputs;
import dev.svals.io.internal.command.SingleInput;
import dev.svals.svd.internal.routes.Problem;
import dev.svals.svd.internal.routes.ReducedProblem;
import dev.svals.svd.internal.routes.SvdResult;
import java.io.File;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.util.List;
import java.util.Objects;
import org.ejml.data.Matrix;
import org.jspecify.annotations.Nullable;

/** One run: read a matrix or many, solve them, write the result. */
public final class Command {
  private static final String VALUES = "output";

  private final Arguments arguments;
  private final InputStream in;
  private final OutputStream out;
  private final Messages messages;
  private final Outputs outputs = new Outputs();
  private final StageClock clock;
  private boolean succeeded = true;

  /** Prepares a run on these streams. */
  public Command(Arguments arguments, InputStream in, OutputStream out, Messages messages) {
    this.arguments = arguments;
    this.in = in;
    this.out = arguments.has("each") ? messages.progress().sharingTerminal(out) : out;
    this.messages = messages;
    this.clock = new StageClock(messages.progress());
  }

  /** Runs the command. Returns false if something failed and has already been reported. */
  public boolean run() {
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
    return succeeded;
  }

  /** Returns the error message for a failure. */
  public static String describe(Throwable failure) {
    if (failure instanceof CommandFailure || failure instanceof ArithmeticException) {
      return String.valueOf(failure.getMessage());
    }
    return failure instanceof OutOfMemoryError
        ? Memory.exhausted()
        : "internal error, please report it: " + failure;
  }

  private void compute() {
    if (arguments.has("quiet")) {
      messages.beQuiet();
    }
    // Whatever can be refused without reading is refused first.
    List<String> files = arguments.files();
    SolveCommand solver = new SolveCommand(arguments);
    ReadHints hints = new InputOptions(arguments).hints();
    Report.Format format = arguments.choice("format", Report.Format.TEXT);
    chooseOutputs(files);
    boolean ranked =
        arguments.has("summary")
            || arguments.has("null")
            || (arguments.has("plot")
                && !arguments.has("each")
                && !arguments.has("compare-shifts"));
    if (arguments.has("rank-tolerance") && !ranked) {
      messages.note(
          "--rank-tolerance has no effect "
              + (arguments.has("compare-shifts")
                  ? "with --compare-shifts"
                  : "without --summary, --null or the --plot of one matrix"));
    }
    if (!arguments.has("each")) {
      solveOne(files.get(0), solver, hints, format);
      return;
    }
    // The matrices are solved while their output is being written, so no result is kept.
    outputs.put(
        VALUES, stream -> solveEach(files, solver, hints, new NamedReports(format, stream)));
    try {
      outputs.write();
    } catch (BatchReporter.NothingSolved named) {
      succeeded = false;
    }
  }

  private void solveOne(String file, SolveCommand solver, ReadHints hints, Report.Format format) {
    SingleInput input = new SingleInput(hints, messages.progress().reading());
    InputPolicy policy = new InputPolicy(solver, clock, input);
    if (arguments.has("scores")) {
      input.keepRowNames();
    }
    note(input.read(file, in, policy.receiver()));
    Problem problem = policy.problem();
    Results results = null;
    if (arguments.has("compare-shifts")) {
      // With all values wanted, every route leads to a bidiagonal matrix.
      compareShifts((ReducedProblem) problem, solver.threads(), format, file);
    } else {
      SolveCommand.Findings findings = solver.solve(problem, input.epsilon(), clock);
      outputs.put(VALUES, findings.report().alone(format));
      if (findings.warning() != null) {
        messages.warn(findings.warning());
      }
      note(findings.note());
      results = findings.results();
    }
    for (String unused : solver.unusedOptions(problem, results)) {
      note(unused);
    }
    if (results != null) {
      reportFiles(results, input, file);
    }
    reportTrace(solver.trace());
    String times = clock.stop();
    outputs.write();
    if (arguments.has("stats")) {
      for (String line : RunStatistics.lines(problem, results, times)) {
        messages.print(line);
      }
    }
  }

  private void compareShifts(
      ReducedProblem problem, int threads, Report.Format format, String file) {
    clock.begin("reducing");
    Bidiagonal bidiagonal = problem.bidiagonal();
    clock.begin("comparing");
    ShiftComparison comparison = new ShiftComparison(bidiagonal, threads);
    ShiftTable table = comparison.run(clock);
    comparison.failures().forEach(messages::note);
    outputs.put(VALUES, table.in(format));
    if (arguments.has("plot")) {
      reportPlot(table.plot(titleOf(file)), outputs);
    }
  }

  private void solveEach(
      List<String> files, SolveCommand solver, ReadHints hints, NamedReports reports)
      throws IOException {
    Overlay plot =
        arguments.has("plot")
            ? new Overlay(files.size() == 1 ? titleOf(files.get(0)) : files.size() + " files")
            : null;
    BatchReporter reporter = new BatchReporter(reports, plot, messages);
    try {
      new BatchRun(arguments, solver, hints, reporter).solveAll(files, in);
    } catch (UncheckedIOException unwritable) {
      if (plot != null) {
        reporter.failedToPlot();
      }
      throw unwritable.getCause();
    } finally {
      succeeded = reporter.allSucceeded();
    }
    reporter.close();
    if (plot != null) {
      // Written first, so that the values do not replace their file if the plot fails.
      Outputs first = new Outputs();
      first.add("plot", destinationOf("plot", files));
      reportPlot(plot, first);
      first.write();
    }
  }

  private void note(@Nullable String note) {
    if (note != null) {
      messages.note(note);
    }
  }

  private void chooseOutputs(List<String> files) {
    for (String option : List.of(VALUES, "plot", "trace", "left", "right", "scores", "null")) {
      if (option.equals(VALUES) || arguments.has(option)) {
        String other = outputs.add(option, destinationOf(option, files));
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

  /** Returns the destination of an option, or throws if it is one of the input files. */
  private Destination destinationOf(String option, List<String> files) {
    String name = arguments.text(option);
    for (String file : files.subList(1, files.size())) {
      Destination.of(name, out, file); // throws if the output is this input
    }
    return Destination.of(name, out, files.get(0));
  }

  private static String titleOf(String file) {
    return file.equals("-") ? Input.nameOf(file) : new File(file).getName();
  }

  private void reportPlot(Document plot, Outputs target) {
    note(Outputs.misnamed(Objects.requireNonNull(arguments.text("plot")), "SVG"));
    target.put("plot", plot);
  }

  private void reportTrace(@Nullable TraceTable trace) {
    if (trace != null) {
      note(Outputs.misnamed(Objects.requireNonNull(arguments.text("trace")), "CSV"));
      if (trace.isEmpty()) {
        note("--trace has only its header: the values took no pass over the matrix itself");
      }
      outputs.put("trace", trace);
    }
  }

  private void reportFiles(Results results, SingleInput input, String file) {
    SvdResult result = results.result();
    if (arguments.has("plot")) {
      reportPlot(results.plot(titleOf(file)), outputs);
    }
    if (arguments.has("left")) {
      reportMatrix("left", result.left(), List.of());
    }
    if (arguments.has("right")) {
      reportMatrix("right", result.right(), input.columnNames());
      if (arguments.has("smallest") && results.problem().rows() < results.problem().columns()) {
        messages.note(
            "the matrix is wide, so --right gives vectors of the thin decomposition; for solutions"
                + " of A x = 0, use --null FILE without --smallest");
      }
    }
    if (arguments.has("scores")) {
      reportMatrix("scores", result.scores(), input.rowNames());
    }
    if (arguments.has("null")) {
      Matrix basis = result.nullSpace(results.tolerance());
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
}
