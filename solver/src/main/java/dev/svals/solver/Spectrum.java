package dev.svals.solver;

import dev.svals.solver.internal.bisection.Brackets;
import dev.svals.solver.internal.driver.Solution;
import dev.svals.solver.internal.plan.RouteHolder;
import java.util.ArrayList;
import java.util.List;

/** Singular values in descending order, with their enclosures and the work they took. Immutable. */
@SuppressWarnings("exports") // The base class has no member that a caller can reach.
public final class Spectrum extends RouteHolder<Spectrum> {
  private final Solution solution;

  /** The steps that led to the bidiagonal matrix. */
  private final List<String> earlierSteps;

  Spectrum(Solution solution) {
    this(solution, List.of());
  }

  private Spectrum(Solution solution, List<String> earlierSteps) {
    this.solution = solution;
    this.earlierSteps = earlierSteps;
  }

  /** Returns the selected values, largest first, in a new array. */
  public double[] values() {
    return reversed(solution.values());
  }

  /**
   * Returns how many larger values the selection left out: the place of the first among all, from
   * 0.
   */
  public int valuesAbove() {
    return solution.above();
  }

  /** Returns whether there are bounds: see {@link Options#withCertification}. */
  public boolean isCertified() {
    return solution.enclosures() != null;
  }

  /**
   * Returns for each value a number that provably does not exceed it.
   *
   * @throws IllegalStateException unless {@link #isCertified}
   */
  public double[] lowerBounds() {
    return reversed(certified().lower);
  }

  /**
   * Returns for each value a number that it provably does not exceed.
   *
   * @throws IllegalStateException unless {@link #isCertified}
   */
  public double[] upperBounds() {
    return reversed(certified().upper);
  }

  /** Returns the counts of sweeps, rejected shifts and deflations. */
  public Statistics statistics() {
    return new Statistics(solution.work());
  }

  /** Returns the methods that ran, such as "bisection" or "dqds → refinement → certification". */
  public Route route() {
    List<String> steps = new ArrayList<>(earlierSteps);
    steps.addAll(solution.plan().steps());
    return Route.of(steps);
  }

  /**
   * Not API.
   *
   * @hidden
   */
  @Override
  @SuppressWarnings("InvalidBlockTag") // Javadoc does know the tag on a method.
  protected Spectrum precededBy(List<String> earlier) {
    List<String> steps = new ArrayList<>(earlier);
    steps.addAll(earlierSteps);
    return new Spectrum(solution, steps);
  }

  private Brackets certified() {
    Brackets enclosures = solution.enclosures();
    if (enclosures == null) {
      throw new IllegalStateException("no bounds: use Options.withCertification(true)");
    }
    return enclosures;
  }

  private static double[] reversed(double[] ascending) {
    double[] descending = new double[ascending.length];
    for (int i = 0; i < descending.length; i++) {
      descending[i] = ascending[descending.length - 1 - i];
    }
    return descending;
  }
}
