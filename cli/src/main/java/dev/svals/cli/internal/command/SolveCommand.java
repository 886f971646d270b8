package dev.svals.cli.internal.command;

import dev.svals.bounds.Bidiagonal;
import dev.svals.bounds.Traces;
import dev.svals.cli.internal.options.Arguments;
import dev.svals.cli.internal.reports.Figures;
import dev.svals.cli.internal.reports.Report;
import dev.svals.cli.internal.reports.Results;
import dev.svals.cli.internal.reports.RunStatistics;
import dev.svals.cli.internal.reports.TraceTable;
import dev.svals.dense.Reduction;
import dev.svals.dense.Sides;
import dev.svals.solver.Options;
import dev.svals.solver.Progress;
import dev.svals.svd.internal.routes.Problem;
import dev.svals.svd.internal.routes.ReducedProblem;
import dev.svals.svd.internal.routes.ResourcePolicy;
import dev.svals.svd.internal.routes.SvdRequest;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** What the options ask of a matrix, and how that is found. Threads may share one. */
final class SolveCommand {
  /**
   * What was found.
   *
   * @param results null for bounds, which need no values
   * @param warning is said even under --quiet
   */
  record Findings(
      Report report, @Nullable Results results, @Nullable String warning, @Nullable String note) {}

  private final Arguments arguments;
  private final Options options;
  private final Reduction reduction;
  private final SvdRequest.Columns columns;
  private final @Nullable Sides sides;
  private final int boundsOrder;
  private final double tolerance;
  private final @Nullable TraceTable trace;

  /** Reads the options, and refuses those with wrong values. */
  SolveCommand(Arguments arguments) {
    this.arguments = arguments;
    trace = arguments.has("trace") ? new TraceTable() : null;
    Options untraced = arguments.solverOptions();
    options = trace == null ? untraced : untraced.withTrace(trace);
    reduction = arguments.reduction();
    columns = arguments.columns();
    sides = arguments.sides();
    boundsOrder = arguments.number("bounds", 1, Traces.MAX_ORDER, 0);
    tolerance = arguments.rankTolerance();
  }

  int threads() {
    return options.threads();
  }

  SvdRequest request(Progress progress, ResourcePolicy caller) {
    return new SvdRequest(options.withProgress(progress), reduction, columns, sides, caller);
  }

  /** Solves a matrix whose numbers had this ε in the file. */
  Findings solve(Problem problem, double epsilon, StageClock clock) {
    clock.begin("reducing");
    if (boundsOrder > 0) {
      // With all values wanted, every route leads to a bidiagonal matrix.
      return bounds((ReducedProblem) problem, clock);
    }
    Results results = new Results(problem, problem.solve(), tolerance);
    boolean scoped = isRounded(problem) && (options.refinement() || options.certification());
    boolean ejml = reduction == Reduction.EJML;
    boolean summary = arguments.has("summary");
    Report report =
        summary
            ? Report.of(summary(results))
            : new Report(
                results.columns(arguments.has("explained")),
                Map.of(),
                !scoped ? null : ejml ? "reduced bidiagonal" : "matrix",
                Map.of());
    return new Findings(
        withStatistics(report, problem, results),
        results,
        scoped && ejml
            ? "the reduction of a dense matrix rounds: refined or certified results speak of the"
                + " reduced bidiagonal, and are no certificate for the dense matrix"
            : null,
        summary || arguments.has("null") ? results.rankDoubt(epsilon) : null);
  }

  /** Returns the notes on options that were given, and that no step of the route took. */
  List<String> unusedOptions(Problem problem, @Nullable Results results) {
    return UnusedOptions.notes(
        arguments, problem.way(), results == null ? List.of() : results.result().route().steps());
  }

  /** Returns the passes so far, if --trace is given. It is only for one matrix. */
  @Nullable TraceTable trace() {
    return trace;
  }

  private Findings bounds(ReducedProblem problem, StageClock clock) {
    Bidiagonal bidiagonal = problem.bidiagonal();
    clock.begin("bounds");
    return new Findings(
        withStatistics(Report.of(Figures.bounds(bidiagonal, boundsOrder)), problem, null),
        null,
        isRounded(problem)
            ? "these bound the smallest value of the reduced bidiagonal; the reduction rounds, so"
                + " that of the matrix itself may be smaller (--smallest 1 --certify encloses it)"
            : null,
        null);
  }

  private Report withStatistics(Report report, Problem problem, @Nullable Results results) {
    return arguments.has("stats") ? report.with(RunStatistics.fields(problem, results)) : report;
  }

  private Map<String, Number> summary(Results results) {
    double[] values = results.result().values();
    Problem problem = results.problem();
    return arguments.has("each")
        ? Figures.summaryRow(problem.rows(), problem.columns(), values, results.rank())
        : Figures.summary(values, results.rank());
  }

  /** Returns whether the values come from a reduction, which rounds. */
  private static boolean isRounded(Problem problem) {
    return problem.way() != Problem.Way.BIDIAGONAL;
  }
}
