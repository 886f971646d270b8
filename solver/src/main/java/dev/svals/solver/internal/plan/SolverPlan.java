package dev.svals.solver.internal.plan;

import java.util.ArrayList;
import java.util.List;

/**
 * The route to the values of a bidiagonal matrix.
 *
 * @param algorithm what finds the values
 * @param refinement whether counts in double-double then round each to the nearest double
 * @param certification whether Sturm counts then enclose each in a proven interval
 */
public record SolverPlan(Algorithm algorithm, boolean refinement, boolean certification) {
  /** What finds the values. */
  public enum Algorithm {
    /** Multisection by Sturm counts, for the selected values alone. */
    BISECTION("bisection"),
    /** {@link SmallDqds}, whose values are not checked. */
    SMALL_DQDS("dqds"),
    /** dqds, checked by Sturm counts. */
    DQDS("dqds"),
    /** mdLVs, checked by Sturm counts. */
    MDLVS("mdLVs");

    private final String step;

    Algorithm(String step) {
      this.step = step;
    }
  }

  /** Returns the names of the steps, for a route. */
  public List<String> steps() {
    List<String> steps = new ArrayList<>();
    steps.add(algorithm.step);
    if (refinement) {
      steps.add("refinement");
    }
    if (certification) {
      steps.add("certification");
    }
    return steps;
  }
}
