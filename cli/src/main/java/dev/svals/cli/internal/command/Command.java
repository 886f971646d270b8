package dev.svals.cli.internal.command;

import dev.svals.bounds.Bidiagonal;
import dev.svals.bounds.Traces;
import dev.svals.cli.internal.intake.Intake;
import dev.svals.cli.internal.options.Arguments;
import dev.svals.cli.internal.options.UsageException;
import dev.svals.cli.internal.reports.Destination;
import dev.svals.cli.internal.reports.Document;
import dev.svals.cli.internal.reports.Figures;
import dev.svals.cli.internal.reports.Outputs;
import dev.svals.cli.internal.reports.Report;
import dev.svals.cli.internal.reports.Results;
import dev.svals.cli.internal.routes.Demand;
import dev.svals.cli.internal.routes.LoadedMatrix;
import dev.svals.cli.internal.routes.VectorModule;
import dev.svals.cli.internal.terminal.Messages;
import dev.svals.dense.internal.reduction.Route;
import dev.svals.dense.internal.vectors.Triplets;
import dev.svals.io.internal.detect.Formats;
import dev.svals.io.internal.limits.Failure;
import dev.svals.io.internal.limits.ReadingMeter;
import dev.svals.io.internal.sink.Hints;
import dev.svals.io.internal.sink.Reading;
import dev.svals.io.internal.write.MatrixWriter;
import dev.svals.solver.Options;
import dev.svals.solver.Spectrum;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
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
    Demand demand = arguments.demand(clock);
    Report.Format format = arguments.choice("format", Report.Format.TEXT);
    int boundsOrder = arguments.number("bounds", 1, Traces.MAX_ORDER, 0);
    double tolerance = arguments.rankTolerance();
    Hints hints = arguments.hints();
    chooseOutputs(file);

    ReadingMeter meter = new ReadingMeter(messages.progress().reading());
    Intake intake = new Intake(demand, meter);
    Reading reading = new Reading(hints, intake);
    read(file, reading, meter);
    LoadedMatrix matrix = intake.matrix();
    clock.begin("reducing");
    Triplets solved = null;
    if (boundsOrder > 0) {
      reportBounds(matrix, boundsOrder, format);
    } else {
      VectorModule.prepareFor(matrix, demand.options());
      solved = matrix.solve();
      Results results = new Results(matrix, solved, tolerance);
      reportValues(results, demand, format);
      String doubt = arguments.has("summary") ? results.rankDoubt(reading.epsilon()) : null;
      if (doubt != null) {
        messages.note(doubt);
      }
      reportFiles(results, intake.names().names(), file);
    }
    String times = clock.stop();
    outputs.write();
    if (arguments.has("stats")) {
      printStatistics(matrix, solved, times);
    }
  }

  private void chooseOutputs(String file) {
    for (String option : List.of(VALUES, "plot", "left", "right")) {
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

  private void read(String file, Reading reading, ReadingMeter meter) {
    String name = file.equals("-") ? "standard input" : file;
    Formats formats = new Formats(reading, meter);
    try {
      if (file.equals("-")) {
        formats.read(in);
      } else {
        formats.read(Path.of(file));
      }
    } catch (IOException cause) {
      throw new Failure(name + ": " + Failure.reason(cause));
    } catch (Failure | java.nio.file.InvalidPathException failure) {
      throw new Failure(name + ": " + failure.getMessage());
    }
    if (!reading.notes().isEmpty()) {
      messages.note(name + ": " + String.join("; ", reading.notes()));
    }
  }

  private void reportBounds(LoadedMatrix matrix, int order, Report.Format format) {
    Bidiagonal bidiagonal = matrix.bidiagonal();
    clock.begin("bounds");
    outputs.put(VALUES, Report.named(Figures.bounds(bidiagonal, order), format));
    if (matrix.isRounded()) {
      messages.warn(
          "these bound the smallest value of the reduced bidiagonal; the reduction rounds, so that"
              + " of the matrix itself may be smaller (--smallest 1 --certify encloses it)");
    }
  }

  private void reportValues(Results results, Demand demand, Report.Format format) {
    Options options = demand.options();
    String scope = null;
    if (results.matrix().isRounded() && (options.refinement() || options.certification())) {
      scope = demand.route() == Route.EJML ? "reduced bidiagonal" : "matrix";
      if (demand.route() == Route.EJML) {
        messages.warn(
            "the reduction of a dense matrix rounds: refined or certified results speak of the"
                + " reduced bidiagonal, and are no certificate for the dense matrix");
      }
    }
    outputs.put(
        VALUES,
        arguments.has("summary")
            ? Report.named(Figures.summary(results.values(), results.rank()), format)
            : Report.columns(results.columns(arguments.has("explained")), scope, format));
  }

  private void reportFiles(Results results, List<String> names, String file) {
    if (arguments.has("plot")) {
      outputs.put(
          "plot",
          results.plot(
              file.equals("-") ? "standard input" : String.valueOf(Path.of(file).getFileName())));
    }
    String left = arguments.text("left");
    String right = arguments.text("right");
    if (left != null) {
      outputs.put(
          "left",
          stream ->
              MatrixWriter.write(
                  Objects.requireNonNull(results.solved().u()), List.of(), left, stream));
    }
    if (right != null) {
      outputs.put(
          "right",
          stream ->
              MatrixWriter.write(
                  Objects.requireNonNull(results.solved().v()), names, right, stream));
    }
  }

  private void printStatistics(LoadedMatrix matrix, @Nullable Triplets solved, String times) {
    String route = matrix.route();
    boolean sparse = route.equals("band") || route.equals("lanczos");
    messages.print(
        "matrix: "
            + matrix.rows()
            + " x "
            + matrix.columns()
            + (sparse ? ", sparse" : matrix.isRounded() ? ", dense" : ", bidiagonal"));
    Spectrum spectrum = solved == null ? null : solved.spectrum();
    if (spectrum != null) {
      int lanes = spectrum.statistics().vectorLanes();
      messages.print("work: " + spectrum.statistics());
      messages.print("sweep kernel: " + (lanes > 0 ? "vector, " + lanes + " lanes" : "plain"));
    }
    messages.print("time: " + times);
    messages.print("route: " + route);
  }
}
