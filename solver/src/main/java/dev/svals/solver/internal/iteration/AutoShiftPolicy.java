package dev.svals.solver.internal.iteration;

import dev.svals.solver.internal.qd.ActiveBlock;
import dev.svals.solver.internal.qd.ShiftSource;
import dev.svals.solver.internal.qd.Sweep;
import dev.svals.solver.internal.qd.WorkCounters;

/**
 * The default shift policy, in the place of LAPACK's DLASQ4: many sweeps a pass, early deflation
 * from a trailing window, and a shift between the trace bounds of λ_min.
 *
 * <p>Laguerre's lower bound is always safe, but among m close values it covers only 1/√m of the
 * way. There the shift is a guess just below the best upper bound, with a margin that shrinks while
 * guesses are accepted. The "suite" benchmark chose the sizes here.
 */
public final class AutoShiftPolicy implements ShiftPolicy {
  /** In a smaller block, a window costs more than the passes that it saves. */
  private static final int WINDOWED_ROWS = 100;

  /**
   * A value costs time in proportion to the window's width. A wider one finds more of them after a
   * pass, which is worth more the longer the block: the width is this many rows and a share of √n.
   */
  private static final int LEAST_WIDTH = 12;

  private static final double WIDTH_PER_ROOT = 0.2;

  /** In a smaller block, a pass costs less than the values that a moving window would find. */
  private static final int MOVING_ROWS = 320;

  /**
   * A moving window stops after so many values for each sweep of a pass, since a pass may split off
   * the rest at no cost. That is likeliest in a new block, so the quota starts low and grows.
   */
  private static final double FIRST_QUOTA = 0.25;

  private static final double QUOTA_GROWTH = 1.5;
  private static final double MOST_QUOTA = 2;

  /** With the lower bound above this share of the upper, a guess is not worth a rejection. */
  private static final double GOOD_BOUND = 0.4;

  /** An upper bound within this many deflation tolerances of 0 is mostly rounding error. */
  private static final double NOISE_TOLERANCES = 8;

  private static final double FIRST_MARGIN = 0.1;
  private static final double LEAST_MARGIN = 0.001;
  private static final double MARGIN_DECAY = 0.3;
  private static final double MARGIN_GROWTH = 30;

  /** A margin above 1 means no guess, so this is a pause of one pass. */
  private static final double MOST_MARGIN = 4;

  /** Passes without progress, beyond one a row, after which a block is left to bisection. */
  private static final int MOST_IDLE_PASSES = 100;

  private final AggressiveDeflation window;
  private double margin;
  private double estimate;
  private double quota;

  /** Adds its early deflations to these counters. */
  public AutoShiftPolicy(WorkCounters counts) {
    window = new AggressiveDeflation(counts);
  }

  @Override
  public void begin() {
    margin = FIRST_MARGIN;
    quota = FIRST_QUOTA;
  }

  @Override
  public void deflateEarly(ActiveBlock block, Sweep method) {
    estimate = Double.POSITIVE_INFINITY;
    if (block.size() >= WINDOWED_ROWS) {
      int width = LEAST_WIDTH + (int) (WIDTH_PER_ROOT * Math.sqrt(block.size()));
      int enough = block.size() < MOVING_ROWS ? 0 : (int) (quota * sweeps(block, method));
      estimate = window.deflate(block, width, enough);
      quota = Math.min(MOST_QUOTA, quota * QUOTA_GROWTH);
    }
  }

  @Override
  public double shift(ActiveBlock block, TraceScan scan) {
    double lower = scan.lowerBound();
    double upper = estimate < scan.upperBound() ? estimate : scan.upperBound();
    if (lower < GOOD_BOUND * upper && upper > NOISE_TOLERANCES * block.tolerance(0)) {
      margin = Math.max(LEAST_MARGIN, margin * MARGIN_DECAY);
      return Math.max(lower, upper * (1 - margin));
    }
    return lower;
  }

  @Override
  public ShiftSource source(double tau, TraceScan scan) {
    return tau > scan.lowerBound() ? ShiftSource.GUESS : ShiftSource.LAGUERRE;
  }

  @Override
  public double shiftAfterRejection(TraceScan scan) {
    margin = Math.min(MOST_MARGIN, margin * MARGIN_GROWTH);
    return scan.lowerBound();
  }

  @Override
  public int sweeps(ActiveBlock block, Sweep method) {
    return method.depth(block.size());
  }

  @Override
  public boolean hasStalled(ActiveBlock block, int idlePasses) {
    return idlePasses > MOST_IDLE_PASSES + block.size();
  }
}
