package dev.svals.solver;

import dev.svals.solver.internal.counting.Brackets;
import dev.svals.solver.internal.spectrum.Solution;
import org.jspecify.annotations.Nullable;

/** Singular values in descending order, with their enclosures and the work they took. Immutable. */
public final class Spectrum {
  private final double[] values;
  private final int above;
  private final @Nullable Brackets enclosures;
  private final Statistics statistics;

  Spectrum(Solution solution) {
    this.above = solution.above();
    this.values = solution.values();
    this.enclosures = solution.enclosures();
    this.statistics = new Statistics(solution.tally());
  }

  /** Returns the selected values, largest first, in a new array. */
  public double[] values() {
    return reversed(values);
  }

  /**
   * Returns how many larger values the selection left out: the place of the first among all, from
   * 0.
   */
  public int valuesAbove() {
    return above;
  }

  /** Returns whether there are bounds: see {@link Options#withCertification}. */
  public boolean isCertified() {
    return enclosures != null;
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
    return statistics;
  }

  private Brackets certified() {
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
