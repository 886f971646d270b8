package dev.svals.svd.internal.fitting;

import static org.junit.jupiter.api.Assertions.assertEquals;

import dev.svals.dense.internal.matrix.Views;
import dev.svals.solver.Options;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.aggregator.ArgumentsAccessor;
import org.junit.jupiter.params.provider.CsvSource;

class FitPlannerTest {
  @ParameterizedTest
  @CsvSource({
    // rows, columns, in memory, refinement, λ; then TSQR, batch, Lanczos, ridge, refined
    "64, 64, true, false, 0, true, 64, false, NONE, true",
    "65, 64, true, false, 0, true, 64, false, NONE, false",
    "65, 64, true, true, 0, true, 64, false, NONE, true",
    "5, 2, false, false, 0, true, 24, false, NONE, false",
    "5, 0, true, false, 0, false, 24, false, NONE, true",
    "900, 399, true, false, 1, true, 399, false, PRIMAL, false",
    "900, 400, true, false, 0, true, 400, true, NONE, false",
    "10, 256, true, false, 1, false, 256, false, PRIMAL, true",
    "10, 257, true, false, 1, false, 257, false, DUAL, false",
    "10, 257, true, true, 1, false, 257, false, PRIMAL, true",
    "150, 300, false, false, 1, false, 300, false, PRIMAL, false",
    "149, 300, false, false, 1, false, 300, false, DUAL, false"
  })
  void thePlanFollowsShapeAndOptions(ArgumentsAccessor row) {
    Model model =
        new Model(false, row.getDouble(4), Options.defaults().withRefinement(row.getBoolean(3)));
    FitPlanner.Plan plan =
        FitPlanner.plan(row.getLong(0), row.getInteger(1), row.getBoolean(2), model);
    assertEquals(row.getBoolean(5), plan.tsqr());
    assertEquals(row.getInteger(6), plan.batch());
    assertEquals(row.getBoolean(7), plan.trustedEstimate() > 0);
    assertEquals(row.get(8, FitPlanner.Ridge.class), plan.ridge());
    assertEquals(row.getBoolean(9), plan.refined());
  }

  @ParameterizedTest
  @CsvSource({
    "0.54, 0.5, true",
    "0.56, 0.5, false",
    "9e-12, 0, true",
    "2e-11, 0, false",
    "Infinity, 1, false"
  })
  void aPreferredSolutionGivesWayToAClearlySmallerResidual(double own, double other, boolean kept) {
    assertEquals(kept, FitPlanner.keepsPreferred(own, other));
  }

  @Test
  void aFitNamesItsSteps() {
    Fit fit =
        Fit.of(
            Views.of(new double[][] {{1, 0}, {1, 1}, {1, 2}}),
            Views.of(new double[] {1, 2, 6}, 3, 1),
            null,
            new Model(false, 0, Options.defaults()));
    assertEquals(List.of("TSQR", "dqds", "back-substitution", "iterative refinement"), fit.steps());
  }
}
