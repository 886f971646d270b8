package dev.svals.cli.internal.command;

import dev.svals.cli.internal.options.Arguments;
import dev.svals.cli.internal.reports.Curve;
import dev.svals.cli.internal.reports.Report;
import dev.svals.cli.internal.reports.RunStatistics;
import dev.svals.core.internal.input.MatrixReceiver;
import dev.svals.io.ReadHints;
import dev.svals.io.internal.command.BatchInput;
import dev.svals.io.internal.command.BatchReceiver;
import dev.svals.io.internal.command.CommandFailure;
import dev.svals.io.internal.command.Input;
import dev.svals.io.internal.command.UserText;
import dev.svals.svd.internal.routes.Problem;
import java.io.InputStream;
import java.util.List;
import java.util.Objects;
import org.ejml.data.Matrix;
import org.jspecify.annotations.Nullable;

/**
 * A run with --each: reads every matrix of the files, names it, and submits it to the scheduler.
 */
final class BatchRun implements BatchReceiver {
  /** The bytes that any matrix takes for its name, its request and its report. */
  private static final int ENTRY_BYTES = 2048;

  private final SolveCommand solver;
  private final BatchReporter reporter;
  private final @Nullable String variable;
  private final boolean wantsPlot;
  private final boolean wantsStatistics;
  private final BatchScheduler scheduler;
  private final BatchInput input;
  private @Nullable BatchInputPolicy current;
  private String opened = "";
  private String file = "";
  private boolean manyFiles;
  private long filesToCome;
  private long seen;

  /** The matrices of earlier files, and those that this one has announced. */
  private long expected;

  BatchRun(Arguments arguments, SolveCommand solver, ReadHints hints, BatchReporter reporter) {
    this.solver = solver;
    this.reporter = reporter;
    variable = arguments.text("variable");
    wantsPlot = arguments.has("plot");
    wantsStatistics = arguments.has("stats");
    scheduler =
        new BatchScheduler(
            solver.threads(), () -> reporter.show(Math.max(seen, expected) + filesToCome));
    input = new BatchInput(hints, this);
  }

  /** Solves every matrix in these files, of which "-" is a stream. */
  void solveAll(List<String> files, InputStream standard) {
    manyFiles = files.size() > 1;
    filesToCome = files.size();
    try (scheduler) {
      for (String next : files) {
        file = Input.nameOf(next);
        filesToCome--;
        read(next, standard);
        expected = seen;
      }
      scheduler.finish();
    }
    if (seen == 0) {
      String offered = input.offered();
      reporter.failed(
          (manyFiles ? "" : file + ": ")
              + (variable == null
                  ? "no matrix was found"
                  : "no matrix matches " + UserText.quote(variable))
              + (variable == null || offered.isEmpty() ? "" : "; there are: " + offered));
    }
  }

  private void read(String next, InputStream standard) {
    try {
      String note = input.read(next, standard);
      if (note != null) {
        String named = file + ": ";
        reporter.noteFile(file, note.startsWith(named) ? note.substring(named.length()) : note);
      }
    } catch (CommandFailure failure) {
      add(new Entry(file, Command.describe(failure)));
    } catch (OutOfMemoryError | ArithmeticException thrown) {
      current = null;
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
    current = new BatchInputPolicy(solver, new StageClock(null), input, scheduler);
    return current.receiver();
  }

  @Override
  public void close(double epsilon, @Nullable String note) {
    add(new Entry(displayName(opened), Objects.requireNonNull(current), epsilon, note));
  }

  @Override
  public void fail(String name, String message) {
    add(new Entry(displayName(name), displayName(name) + ": " + message));
  }

  private void add(Entry entry) {
    current = null;
    seen++;
    scheduler.makeRoom(ENTRY_BYTES);
    scheduler.add(entry);
  }

  /** Returns the name of a matrix in the output, given its name in the file. */
  private String displayName(String name) {
    if (name.isEmpty() || isBareSlice(name)) {
      return file + name;
    }
    return manyFiles ? file + "/" + name : name;
  }

  private static boolean isBareSlice(String name) {
    return name.charAt(0) == '[' && name.indexOf(']') == name.length() - 1;
  }

  /** The task of solving one matrix. Once solved, it keeps only what is to be written. */
  private final class Entry implements BatchScheduler.Task {
    private final String name;
    private @Nullable BatchInputPolicy policy;
    private double epsilon;
    private @Nullable String readingNote;
    private @Nullable String failure;
    private @Nullable Report report;
    private @Nullable Curve curve;
    private @Nullable String warning;
    private @Nullable String note;
    private List<String> unused = List.of();
    private List<String> statistics = List.of();

    Entry(String name, BatchInputPolicy policy, double epsilon, @Nullable String readingNote) {
      this.name = name;
      this.policy = policy;
      this.epsilon = epsilon;
      this.readingNote = readingNote;
      policy.endReading();
    }

    Entry(String name, String failure) {
      this.name = name;
      this.failure = failure;
    }

    @Override
    public double bytes() {
      return ENTRY_BYTES + (policy != null ? policy.bytes() : report != null ? report.bytes() : 0);
    }

    @Override
    public double work() {
      return policy == null ? 0 : policy.work();
    }

    @Override
    public void run() {
      try {
        if (policy != null) {
          solve(policy.problem(), policy.clock());
        }
      } catch (RuntimeException | OutOfMemoryError thrown) {
        policy = null;
        failure = name + ": " + Command.describe(thrown);
      }
      policy = null;
    }

    private void solve(Problem problem, StageClock clock) {
      SolveCommand.Findings findings = solver.solve(problem, epsilon, clock);
      if (wantsPlot && findings.results() != null) {
        curve = findings.results().curve();
      }
      if (wantsStatistics) {
        statistics = RunStatistics.lines(problem, findings.results(), clock.stop());
      }
      warning = findings.warning();
      note = findings.note();
      unused = solver.unusedOptions(problem, findings.results());
      report = findings.report();
    }

    @Override
    public void deliver() {
      if (report == null) {
        reporter.failed(Objects.requireNonNull(failure));
        return;
      }
      reporter.warnOnce(warning);
      reporter.solved(name, report, curve);
      reporter.note(name, readingNote);
      reporter.note(name, note);
      for (String option : unused) {
        reporter.note(name, option);
      }
      reporter.statistics(name, statistics);
    }
  }
}
