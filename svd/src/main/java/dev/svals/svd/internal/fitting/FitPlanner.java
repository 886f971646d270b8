package dev.svals.svd.internal.fitting;

/** Holds every threshold between the ways of fitting. */
final class FitPlanner {
  /** With up to so many entries, refinement takes less time than the factorization. */
  private static final int ALWAYS_REFINED = 1 << 12;

  /** From this order on, Lanczos finds σ_max and σ_min sooner than dqds (the scoreboard). */
  private static final int LEAST_FOR_LANCZOS = 400;

  /** Up to this condition number, an estimate leaves no doubt that the rank is full. */
  private static final double CLEARLY_FULL_RANK = 1e10;

  /** Right sides join the QR as many at a time as there are columns, but at least one panel. */
  private static final int LEAST_BATCH = 24;

  /** Up to so many columns, the triangle of a ridge is cheap however few rows there are. */
  private static final int ALWAYS_PRIMAL = 256;

  /** Columns whose norms differ by fewer binary places need no equilibration. */
  private static final int SIMILAR_NORMS = 4;

  /** A preferred solution may have a residual of 1.1 times another's, plus 10⁻¹¹·‖b‖. */
  private static final double RESIDUAL_FACTOR = 1.1;

  private static final double RESIDUAL_SLACK = 1e-11;

  private FitPlanner() {}

  /** How a ridge enters. */
  enum Ridge {
    NONE,

    /** As the rows √λ·I under the design, in O(columns²) memory. */
    PRIMAL,

    /** As the columns √λ·I beside it: x is part of the minimum-norm solution. */
    DUAL
  }

  /**
   * A way of fitting.
   *
   * @param inMemory whether the original rows are at hand, so that residuals can be measured
   * @param tsqr whether the rows are first reduced to a triangle
   * @param batch how many right sides are solved at a time
   * @param trustedEstimate up to which condition number Lanczos estimates it; 0 for not at all
   * @param refined whether every solution is refined, and not only where rounding limits it
   * @param equilibratedFrom from how many binary places between the norms of the columns a
   *     truncated SVD is that of columns of length 1
   */
  record Plan(
      boolean inMemory,
      boolean tsqr,
      int batch,
      double trustedEstimate,
      Ridge ridge,
      boolean refined,
      int equilibratedFrom) {}

  /** Plans a fit to rows that are in memory, or else were streamed. */
  static Plan plan(long rows, int columns, boolean inMemory, Model model) {
    boolean asked = model.solver().refinement();
    boolean dual = !asked && rows > 0 && columns > Math.max(ALWAYS_PRIMAL, 2 * rows);
    Ridge ridge = model.ridge() == 0 ? Ridge.NONE : dual ? Ridge.DUAL : Ridge.PRIMAL;
    boolean refined =
        inMemory && ridge != Ridge.DUAL && (asked || rows * columns <= ALWAYS_REFINED);
    return new Plan(
        inMemory,
        rows >= columns && columns > 0,
        Math.max(columns, LEAST_BATCH),
        columns >= LEAST_FOR_LANCZOS ? CLEARLY_FULL_RANK : 0,
        ridge,
        refined,
        refined ? 0 : SIMILAR_NORMS);
  }

  /** Returns whether a rounding error matters beside a residual, both over ‖b‖. */
  static boolean isLimitedByRounding(double residual, double error) {
    return !keepsPreferred(residual + error, residual);
  }

  /** Returns whether a solution stays preferred to another, given their residuals over ‖b‖. */
  static boolean keepsPreferred(double preferred, double other) {
    return preferred <= RESIDUAL_FACTOR * other + RESIDUAL_SLACK;
  }
}
