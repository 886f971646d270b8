package dev.svals.cli.internal.command;

import dev.svals.bounds.Bidiagonal;
import dev.svals.cli.internal.reports.Convergence;
import dev.svals.cli.internal.reports.ShiftTable;
import dev.svals.solver.Method;
import dev.svals.solver.Options;
import dev.svals.solver.Progress;
import dev.svals.solver.ShiftStrategy;
import dev.svals.solver.SingularValues;
import dev.svals.solver.Spectrum;
import dev.svals.solver.Statistics;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;

/** Measures each shift strategy under each method on one bidiagonal, for --compare-shifts. */
final class ShiftComparison {
  private static final List<ShiftStrategy> STRATEGIES =
      List.of(
          ShiftStrategy.auto(),
          ShiftStrategy.laguerre(),
          ShiftStrategy.theta(1),
          ShiftStrategy.theta(2),
          ShiftStrategy.theta(3),
          ShiftStrategy.theta(4),
          ShiftStrategy.johnson(),
          ShiftStrategy.zero());

  /** A short run mostly times the JIT compiler, so it is repeated within these two limits. */
  private static final int MOST_RUNS = 10;

  private static final long REPEAT_NANOS = 200_000_000;

  private final Bidiagonal matrix;
  private final double[] refined;
  private final List<String> failures = new ArrayList<>();

  /** Refines the values, on so many threads. */
  ShiftComparison(Bidiagonal matrix, int threads) {
    this.matrix = matrix;
    refined =
        SingularValues.solve(matrix, Options.defaults().withThreads(threads).withRefinement(true))
            .values();
  }

  /** Runs the strategies, each on one thread so that their times compare. */
  ShiftTable run(Progress progress) {
    List<ShiftTable.Row> rows = new ArrayList<>();
    double count = (double) Method.values().length * STRATEGIES.size();
    for (Method method : Method.values()) {
      for (ShiftStrategy shift : STRATEGIES) {
        progress.update(Progress.Stage.SOLVING, rows.size() / count);
        rows.add(row(Options.defaults().withThreads(1).withMethod(method).withShift(shift)));
      }
    }
    return new ShiftTable(rows);
  }

  /** Returns a note on each strategy that did not finish. */
  List<String> failures() {
    return failures;
  }

  private ShiftTable.Row row(Options options) {
    String method = options.method().name().toLowerCase(Locale.ROOT);
    Convergence convergence = new Convergence();
    List<Number> figures = List.of();
    try {
      figures = measure(options, convergence);
    } catch (ArithmeticException unfinished) {
      failures.add(method + ": " + Command.describe(unfinished));
    }
    return new ShiftTable.Row(method, options.shift().toString(), figures, convergence);
  }

  private List<Number> measure(Options options, Convergence convergence) {
    long start = System.nanoTime();
    Spectrum spectrum = SingularValues.solve(matrix, options.withTrace(convergence));
    long least = System.nanoTime() - start;
    for (int run = 1; run < MOST_RUNS && System.nanoTime() - start < REPEAT_NANOS; run++) {
      long before = System.nanoTime();
      SingularValues.solve(matrix, options);
      least = Math.min(least, System.nanoTime() - before);
    }
    Statistics work = spectrum.statistics();
    return List.of(
        Math.round(100.0 * (double) work.sweeps() / refined.length) / 100.0,
        work.rejectedShifts(),
        work.wastedSweeps(),
        Math.round((double) least / 1e3) / 1e3,
        largestDifference(spectrum.values()));
  }

  /** Each difference is relative to the larger of its two values, as the refined one may be 0. */
  private double largestDifference(double[] values) {
    double largest = 0;
    for (int i = 0; i < values.length; i++) {
      double scale = Math.max(Double.MIN_VALUE, Math.max(values[i], refined[i]));
      largest = Math.max(largest, Math.abs(values[i] - refined[i]) / scale);
    }
    return largest;
  }
}
