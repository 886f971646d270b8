package dev.svals.cli.internal.command;

import dev.svals.cli.internal.options.Arguments;
import dev.svals.cli.internal.reports.Curve;
import dev.svals.cli.internal.reports.Report;
import dev.svals.core.internal.input.MatrixReceiver;
import dev.svals.io.ReadHints;
import dev.svals.io.internal.command.CommandFailure;
import dev.svals.io.internal.command.EachInput;
import dev.svals.io.internal.command.EachReceiver;
import dev.svals.io.internal.command.Input;
import dev.svals.io.internal.command.Words;
import dev.svals.svd.internal.routes.Problem;
import java.io.InputStream;
import java.util.List;
import java.util.Objects;
import org.ejml.data.Matrix;
import org.jspecify.annotations.Nullable;

/** Goes through the files of --each: names their matrices, and brings them to the workshop. */
final class EachRun implements EachReceiver {
  /** What even the least matrix takes: its name, its question and its report. */
  private static final int ENTRY_BYTES = 2048;

  private final SolveCommand inquiry;
  private final BatchReporter ledger;
  private final @Nullable String variable;
  private final boolean wantsPlot;
  private final boolean wantsStatistics;
  private final BatchScheduler workshop;
  private final EachInput input;
  private @Nullable SharedSource reading;
  private String opened = "";
  private String file = "";
  private boolean manyFiles;
  private long filesToCome;
  private long met;

  /** The matrices of earlier files, and those that this one has announced. */
  private long expected;

  EachRun(Arguments arguments, SolveCommand inquiry, ReadHints hints, BatchReporter ledger) {
    this.inquiry = inquiry;
    this.ledger = ledger;
    variable = arguments.text("variable");
    wantsPlot = arguments.has("plot");
    wantsStatistics = arguments.has("stats");
    workshop =
        new BatchScheduler(
            inquiry.threads(), () -> ledger.show(Math.max(met, expected) + filesToCome));
    input = new EachInput(hints, this);
  }

  /** Solves every matrix in these files, of which "-" is a stream. */
  void through(List<String> files, InputStream standard) {
    manyFiles = files.size() > 1;
    filesToCome = files.size();
    try (workshop) {
      for (String next : files) {
        file = Input.nameOf(next);
        filesToCome--;
        read(next, standard);
        expected = met;
      }
      workshop.finish();
    }
    if (met == 0) {
      String offered = input.offered();
      ledger.failed(
          (manyFiles ? "" : file + ": ")
              + (variable == null
                  ? "no matrix was found"
                  : "no matrix matches " + Words.quote(variable))
              + (variable == null || offered.isEmpty() ? "" : "; there are: " + offered));
    }
  }

  private void read(String next, InputStream standard) {
    try {
      String note = input.read(next, standard);
      if (note != null) {
        String named = file + ": ";
        ledger.noteFile(file, note.startsWith(named) ? note.substring(named.length()) : note);
      }
    } catch (CommandFailure failure) {
      add(new Entry(file, Command.describe(failure)));
    } catch (OutOfMemoryError | ArithmeticException thrown) {
      reading = null;
      add(new Entry(file, file + ": " + Command.describe(thrown)));
    }
  }

  @Override
  public void expect(long count) {
    expected += count;
  }

  @Override
  public MatrixReceiver<Matrix> open(String name) {
    opened = name;
    reading = new SharedSource(inquiry, new StageClock(null), input, workshop);
    return reading.receiver();
  }

  @Override
  public void close(double epsilon, @Nullable String note) {
    add(new Entry(shown(opened), Objects.requireNonNull(reading), epsilon, note));
  }

  @Override
  public void fail(String name, String message) {
    add(new Entry(shown(name), shown(name) + ": " + message));
  }

  private void add(Entry entry) {
    reading = null;
    met++;
    workshop.makeRoom(ENTRY_BYTES);
    workshop.add(entry);
  }

  /** Returns the name of a matrix in the output, given its name in the file. */
  private String shown(String name) {
    if (name.isEmpty() || isBareSlice(name)) {
      return file + name;
    }
    return manyFiles ? file + "/" + name : name;
  }

  private static boolean isBareSlice(String name) {
    return name.charAt(0) == '[' && name.indexOf(']') == name.length() - 1;
  }

  /** A matrix from when it has been read. Once solved it keeps only what is to be written. */
  private final class Entry implements BatchScheduler.Task {
    private final String name;
    private @Nullable SharedSource source;
    private double epsilon;
    private @Nullable String readingNote;
    private @Nullable String failure;
    private @Nullable Report report;
    private @Nullable Curve curve;
    private @Nullable String warning;
    private @Nullable String note;
    private List<String> statistics = List.of();

    Entry(String name, SharedSource source, double epsilon, @Nullable String readingNote) {
      this.name = name;
      this.source = source;
      this.epsilon = epsilon;
      this.readingNote = readingNote;
      source.endReading();
    }

    Entry(String name, String failure) {
      this.name = name;
      this.failure = failure;
    }

    @Override
    public double bytes() {
      return ENTRY_BYTES + (source != null ? source.bytes() : report != null ? report.bytes() : 0);
    }

    @Override
    public double work() {
      return source == null ? 0 : source.work();
    }

    @Override
    public void run() {
      try {
        if (source != null) {
          solve(source.problem(), source.clock());
        }
      } catch (RuntimeException | OutOfMemoryError thrown) {
        source = null;
        failure = name + ": " + Command.describe(thrown);
      }
      source = null;
    }

    private void solve(Problem problem, StageClock clock) {
      SolveCommand.Findings findings = inquiry.answer(problem, epsilon, clock);
      if (wantsPlot && findings.results() != null) {
        curve = findings.results().curve();
      }
      if (wantsStatistics) {
        statistics = SolveCommand.statistics(problem, findings, clock.stop());
      }
      warning = findings.warning();
      note = findings.note();
      report = findings.report();
    }

    @Override
    public void deliver() {
      if (report == null) {
        ledger.failed(Objects.requireNonNull(failure));
        return;
      }
      ledger.warnOnce(warning);
      ledger.solved(name, report, curve);
      ledger.note(name, readingNote);
      ledger.note(name, note);
      ledger.statistics(name, statistics);
    }
  }
}
