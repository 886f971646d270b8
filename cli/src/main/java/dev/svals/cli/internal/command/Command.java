package dev.svals.cli.internal.command;

import dev.svals.bounds.Bidiagonal;
import dev.svals.bounds.Traces;
import dev.svals.cli.internal.options.Arguments;
import dev.svals.cli.internal.options.UsageException;
import dev.svals.cli.internal.reports.Destination;
import dev.svals.cli.internal.reports.Document;
import dev.svals.cli.internal.reports.Figures;
import dev.svals.cli.internal.reports.Plot;
import dev.svals.cli.internal.reports.Report;
import dev.svals.cli.internal.routes.Intake;
import dev.svals.cli.internal.routes.LoadedMatrix;
import dev.svals.cli.internal.routes.VectorModule;
import dev.svals.cli.internal.terminal.Messages;
import dev.svals.dense.Reduction;
import dev.svals.io.internal.detect.Formats;
import dev.svals.io.internal.detect.ReadingMeter;
import dev.svals.io.internal.limits.Failure;
import dev.svals.io.internal.sink.Hints;
import dev.svals.io.internal.sink.Reading;
import dev.svals.solver.Options;
import dev.svals.solver.SingularValues;
import dev.svals.solver.Spectrum;
import dev.svals.solver.Statistics;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Path;
import java.util.Objects;
import java.util.StringJoiner;
import org.jspecify.annotations.Nullable;

/** One run: read a matrix, reduce it, solve it, write the result. */
public final class Command {
  private final Arguments arguments;
  private final InputStream in;
  private final OutputStream out;
  private final Messages messages;
  private final StringJoiner times = new StringJoiner(", ");
  private long lap = System.nanoTime();

  /** Prepares a run on these streams. */
  public Command(Arguments arguments, InputStream in, OutputStream out, Messages messages) {
    this.arguments = arguments;
    this.in = in;
    this.out = out;
    this.messages = messages;
  }

  /** Does what the arguments say. */
  public void run() {
    if (arguments.has("help")) {
      Destination.standard(out).write(Document.of(Arguments.HELP));
    } else if (arguments.has("version")) {
      Destination.standard(out)
          .write(
              Document.of(
                  "svals "
                      + Objects.requireNonNullElse(
                          Command.class.getPackage().getImplementationVersion(), "(not packaged)")
                      + "\n"));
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
    Options options = arguments.solverOptions().withProgress(messages.progress());
    Reduction reduction = arguments.choice("reduction", Reduction.AUTO);
    Report.Format format = arguments.choice("format", Report.Format.TEXT);
    int boundsOrder = arguments.number("bounds", 1, Traces.MAX_ORDER, 0);
    Hints hints = arguments.hints();
    Destination output = Destination.of(arguments.text("output"), out, file);
    Destination plot = Destination.of(arguments.text("plot"), out, file);
    if (arguments.has("plot") && plot.isSameAs(output)) {
      throw new UsageException("--plot and the values cannot go to the same place");
    }

    LoadedMatrix matrix =
        read(
            file,
            hints,
            new Intake(reduction, options, new ReadingMeter(messages.progress().reading())));
    time("reading");
    Bidiagonal bidiagonal = matrix.bidiagonal();
    time("reducing");
    if (boundsOrder > 0) {
      output.write(Report.named(Figures.bounds(bidiagonal, boundsOrder), format));
      time("bounds");
      printStatistics(matrix, null);
      return;
    }
    VectorModule.prepareForBidiagonal(bidiagonal.order(), options.refinement());
    Spectrum spectrum = SingularValues.solve(bidiagonal, options);
    time("solving");
    boolean reducedOnly = matrix.isRounded() && (options.refinement() || options.certification());
    if (reducedOnly) {
      messages.warn(
          "the reduction of a dense matrix rounds: refined or certified results speak of the"
              + " reduced bidiagonal, and are no certificate for the dense matrix");
    }
    if (arguments.has("plot")) {
      plot.write(plot(file, matrix, bidiagonal, spectrum.values()));
    }
    output.write(
        arguments.has("summary")
            ? Report.named(Figures.summary(matrix, spectrum.values()), format)
            : Report.values(spectrum, reducedOnly, format));
    printStatistics(matrix, spectrum.statistics());
  }

  private LoadedMatrix read(String file, Hints hints, Intake intake) {
    String name = file.equals("-") ? "standard input" : file;
    Reading reading = new Reading(hints, intake);
    Formats formats = new Formats(reading, intake.meter());
    try {
      if (file.equals("-")) {
        formats.read(in, -1);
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
    return intake.matrix();
  }

  private Document plot(String file, LoadedMatrix matrix, Bidiagonal bidiagonal, double[] values) {
    int n = bidiagonal.order();
    int above =
        arguments.has("smallest")
            ? n - values.length
            : arguments.has("between")
                ? n - values.length - SingularValues.countBelow(bidiagonal, arguments.range()[0])
                : 0;
    double largest = above == 0 && values.length > 0 ? values[0] : SingularValues.norm2(bidiagonal);
    String title =
        (file.equals("-") ? "standard input" : String.valueOf(Path.of(file).getFileName()))
            + ", "
            + matrix.rows()
            + " × "
            + matrix.columns();
    return new Plot(title, values, above + 1, Figures.rankThreshold(matrix, largest));
  }

  private void time(String step) {
    long now = System.nanoTime();
    times.add(step + " " + (now - lap) / 1_000_000 + " ms");
    lap = now;
  }

  private void printStatistics(LoadedMatrix matrix, @Nullable Statistics counts) {
    if (arguments.has("stats")) {
      messages.print(
          "matrix: "
              + matrix.rows()
              + " x "
              + matrix.columns()
              + (matrix.isRounded() ? ", dense" : ", bidiagonal"));
      if (counts != null) {
        messages.print("work: " + counts);
        messages.print(
            "sweep kernel: "
                + (counts.vectorLanes() > 0
                    ? "vector, " + counts.vectorLanes() + " lanes"
                    : "plain"));
      }
      messages.print("time: " + times);
    }
  }
}
