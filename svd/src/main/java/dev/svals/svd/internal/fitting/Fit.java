package dev.svals.svd.internal.fitting;

import dev.svals.core.internal.arithmetic.Wide;
import dev.svals.core.internal.runtime.ThreadTeam;
import dev.svals.dense.internal.driver.Bidiagonalizer;
import dev.svals.dense.internal.matrix.View;
import dev.svals.dense.internal.stream.RowSummary;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * The answer to a least-squares problem.
 *
 * @param unknowns the number of columns of the design
 * @param steps the methods that ran, in the order of their first use
 */
public record Fit(int unknowns, List<Side> sides, int rank, double condition, List<String> steps) {
  /**
   * The answer for one right side.
   *
   * @param residual the weighted norm of the residual of x and the intercept
   */
  @SuppressWarnings("ArrayRecordComponent") // Never compared as a whole.
  public record Side(double[] x, double intercept, double residual, Covariance covariance) {}

  /** Fits a design in memory to each column of some right sides, with or without weights. */
  public static Fit of(View design, View sides, double @Nullable [] weights, Model model) {
    ThreadTeam team = new ThreadTeam(model.solver().threads());
    int n = design.columns();
    RowWeights kept = new RowWeights(design.rows(), weights);
    int[] ofDesign = ScaledRows.unitsOf(design, kept, "design", team);
    int[] ofSides = ScaledRows.unitsOf(sides, kept, "b", team);
    FitPlanner.Plan plan = FitPlanner.plan(kept.count, n, true, model);
    List<Side> all = new ArrayList<>();
    Set<String> steps = new LinkedHashSet<>();
    while (true) {
      int first = all.size();
      int count = Math.min(plan.batch(), ofSides.length - first);
      int[] units = Arrays.copyOf(ofDesign, n + count);
      System.arraycopy(ofSides, first, units, n, count);
      ScaledRows rows = new ScaledRows(design, sides, first, units, kept);
      Means means = model.intercept() && kept.count > 0 ? WeightedRows.meansOf(rows) : null;
      View few =
          plan.tsqr() ? triangle(rows, means, model) : new WeightedRows(kept.count, rows, means);
      int[] weighted = IntStream.range(0, units.length).map(rows::weightedUnit).toArray();
      Fit part =
          solve(
              ReducedSystem.of(few, kept.count, n, weighted), kept.count, means, rows, model, plan);
      all.addAll(part.sides);
      steps.addAll(part.steps);
      if (all.size() == ofSides.length) {
        return new Fit(n, List.copyOf(all), part.rank, part.condition, List.copyOf(steps));
      }
    }
  }

  /** Returns the R factor of the centred and weighted rows, by TSQR. */
  static View triangle(ScaledRows rows, @Nullable Means means, Model model) {
    // With a row for each column, the QR need not start from a triangle of zeros.
    View padded = new WeightedRows(Math.max(rows.rows(), rows.columns()), rows, means);
    return Bidiagonalizer.rFactor(padded, model.solver());
  }

  /**
   * Solves a system that stands for so many rows.
   *
   * @param rows those rows, or what a stream has stored for them
   */
  static Fit solve(
      ReducedSystem data,
      long count,
      @Nullable Means means,
      ScaledRows rows,
      Model model,
      FitPlanner.Plan plan) {
    Set<String> steps = new LinkedHashSet<>();
    if (means != null) {
      steps.add("centring");
    }
    if (plan.tsqr()) {
      steps.add(plan.inMemory() ? "TSQR" : RowSummary.STEP);
    }
    LeastSquaresSolver solver = new LeastSquaresSolver(data, means, rows, model, plan, steps);
    List<Solution> solutions =
        IntStream.range(0, data.norms.length - data.unknowns).mapToObj(solver::solve).toList();
    int threads = model.solver().threads();
    Wide[] residuals =
        plan.inMemory()
            ? Residuals.norms(rows, data.unknowns, solutions, new ThreadTeam(threads))
            : IntStream.range(0, solutions.size())
                .mapToObj(s -> solver.residual(solutions.get(s), s))
                .toArray(Wide[]::new);
    Covariance.Source source =
        new Covariance.Source(
            solver.truncated, means, count, model.ridge(), solver.isPrimalRidge(), threads);
    List<Side> sides = new ArrayList<>();
    for (int s = 0; s < residuals.length; s++) {
      Solution solution = solutions.get(s);
      Covariance covariance = new Covariance(source, solution.inverse(), residuals[s]);
      sides.add(new Side(solution.x(), solution.intercept(), residuals[s].toDouble(), covariance));
    }
    Conditioning judged = solver.conditioning;
    return new Fit(
        data.unknowns, List.copyOf(sides), judged.rank(), judged.number(), List.copyOf(steps));
  }
}
