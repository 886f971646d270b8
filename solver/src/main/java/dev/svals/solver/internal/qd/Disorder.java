package dev.svals.solver.internal.qd;

/**
 * Tells which values may gather too much error, so that they can be refined afterwards.
 *
 * <p>A value far below the entries around it depends on hundreds of them in full. While smaller
 * values stream through those rows on their way down, each sweep moves the entries along unchanged,
 * and so repeats their rounding errors: on a gently graded valley of order 3,000, they add up to
 * thousands of ε. The sign of it is an e that towers over the pivot d beside it. The sizes here
 * keep such matrices, as the stress test makes them, well within the promised error.
 */
public final class Disorder {
  /** A value within this factor of the entries around it depends on few of them. */
  public static final double RATIO = 0x1p16;

  /** A value this far below is at risk at once; and if it is there for long, so are all others. */
  private static final double EXTREME_RATIO = 0x1p40;

  private static final int EARLY_SWEEPS = 96;

  /** In sweeps a row. The few tiny values of a random matrix are gone well before. */
  private static final double LONG_SHARE = 0.125;

  /** On a steeper slope, a value depends on few rows however small it is. */
  private static final int GENTLE_ROWS_PER_BIT = 3;

  private Disorder() {}

  /** Returns the λ up to which a block's values are at risk, or 0, given about its least λ. */
  public static double atRiskUpTo(double toweringEntry, double least, int rows, long sweeps) {
    double ratio = toweringEntry / least;
    if (!(ratio > RATIO) || !isGentle(rows, Math.getExponent(ratio))) {
      return 0;
    }
    if (sweeps < EARLY_SWEEPS) {
      return ratio > EXTREME_RATIO ? toweringEntry / EXTREME_RATIO : 0;
    }
    return ratio > EXTREME_RATIO && sweeps > LONG_SHARE * rows
        ? toweringEntry
        : toweringEntry / RATIO;
  }

  /** Whether so many rows span so many powers of two gently. */
  public static boolean isGentle(int rows, long bits) {
    return rows >= GENTLE_ROWS_PER_BIT * bits;
  }
}
