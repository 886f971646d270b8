package dev.svals.solver.internal.plan;

import dev.svals.solver.internal.plan.SolverPlan.Algorithm;

/** Chooses between bisection, dqds and mdLVs. Every threshold between those routes is here. */
public final class SolverPlanner {
  /**
   * The highest order for {@link SmallDqds}. Above it, pipelined sweeps repay their set-up and
   * their Sturm counts (the "small" benchmark).
   */
  public static final int SMALL_ORDER = 32;

  /**
   * The highest order at which {@link SmallDqds} takes any condition number. A value far below the
   * entries gathers the rounding errors of all rows, and no Sturm count would catch that.
   */
  static final int SMALL_ORDER_AT_ANY_CONDITION = 16;

  /** Above that order, its limit of J₁·max|b_ij|², which keeps σ_max/σ_min within 2¹⁶. */
  static final double SMALL_SCALED_TRACE = 0x1p28;

  /** Its limit of sweeps for each value, which bounds the rounding errors that add up unchecked. */
  static final int SMALL_SWEEPS_PER_VALUE = 8;

  /**
   * Bisection finds one value in about the time that dqds takes for this many, once there are
   * enough to fill the SIMD lanes (the "subsets" benchmark).
   */
  private static final int BISECTION_COST = 24;

  /** Up to this many values share the lanes of one count, so they cost as much as one. */
  private static final int VALUES_AT_THE_COST_OF_ONE = 2;

  /** Above this, only a count can tell whether a value overflows. */
  private static final double NEAR_OVERFLOW = Double.MAX_VALUE * (1 - 0x1p-30);

  /** A piece of so many rows is checked in the time of a few sweeps in double-double. */
  public static final int PRESPLIT_PIECE_ROWS = 400;

  /** A row of such a sweep costs less than one of Sturm counts at so many points. */
  private static final int PRESPLIT_SWEEP_COST = 200;

  /** Fewer such sweeps seldom split a block. */
  private static final int LEAST_PRESPLIT_SWEEPS = 10;

  /** Each may move a value by ε/4, which stays below a twentieth of the promised error. */
  private static final int MOST_PRESPLIT_SWEEPS = 128;

  private SolverPlanner() {}

  /** Returns the route to try first. */
  public static SolverPlan plan(SolverRequest request) {
    Algorithm algorithm;
    if ((long) Math.max(VALUES_AT_THE_COST_OF_ONE, request.selected()) * BISECTION_COST
        < request.order()) {
      algorithm = Algorithm.BISECTION;
    } else if (request.mdlvs()) {
      algorithm = Algorithm.MDLVS;
    } else if (request.autoShift() && request.doubleEntries() && suitsSmallDqds(request.order())) {
      algorithm = Algorithm.SMALL_DQDS;
    } else {
      algorithm = Algorithm.DQDS;
    }
    return new SolverPlan(algorithm, request.refinement(), request.certification());
  }

  /**
   * Returns whether all values of a bidiagonal of doubles, under the default options, are planned
   * for {@link SmallDqds}. It allocates nothing.
   */
  public static boolean suitsSmallDqds(int order) {
    return order > 0 && order <= SMALL_ORDER;
  }

  /** Returns whether {@link SmallDqds} may go on, now that it knows J₁·max|b_ij|². */
  static boolean suitsSmallDqds(int order, double scaledTrace) {
    return order <= SMALL_ORDER_AT_ANY_CONDITION || scaledTrace <= SMALL_SCALED_TRACE;
  }

  /** Returns the route to take when {@link SmallDqds} has declined the matrix. */
  public static SolverPlan afterSmallDqdsDeclined(SolverPlan plan) {
    return new SolverPlan(Algorithm.DQDS, plan.refinement(), plan.certification());
  }

  /**
   * Returns the plan once dqds or mdLVs has run. Refinement is added if a block stalled, whose
   * values are then only estimates, or if the largest value may overflow.
   */
  public static SolverPlan afterIteration(SolverPlan plan, boolean stalled, double largest) {
    return stalled || largest > NEAR_OVERFLOW
        ? new SolverPlan(plan.algorithm(), true, plan.certification())
        : plan;
  }

  /**
   * Returns how many sweeps in double-double may go into splitting an unreduced block, whose check
   * can take O(rows²) time.
   */
  public static int presplitSweeps(int rows) {
    int sweeps = Math.min(MOST_PRESPLIT_SWEEPS, rows / PRESPLIT_SWEEP_COST);
    return sweeps < LEAST_PRESPLIT_SWEEPS ? 0 : sweeps;
  }
}
