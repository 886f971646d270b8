package dev.svals.solver.internal.iteration;

import dev.svals.core.internal.arithmetic.Exact;
import dev.svals.solver.internal.qd.ActiveBlock;
import dev.svals.solver.internal.qd.WorkCounters;

/**
 * Aggressive early deflation (Nakatsukasa, Aishima and Yamazaki, <i>dqds with aggressive early
 * deflation</i>, 2012): removes the values that have converged within the last rows of a block,
 * long before the last e is negligible.
 *
 * <p>The window's smallest eigenvalue is shifted to zero by Laguerre steps, its row is removed at
 * the twist index of a twisted factorization, and the spike left over is chased upward. If the
 * spike becomes negligible before the top, the value is the block's too. No step touches the first
 * column, which ties the window to the rows above. While a window yields values it moves up the
 * block, and keeps its shift.
 */
public final class AggressiveDeflation {
  /** Laguerre's steps converge cubically; a value that needs more than this is in a cluster. */
  private static final int MOST_STEPS = 8;

  /** A window moves up if it has deflated at least this share of its rows. */
  private static final double MOVING_SHARE = 0.25;

  private final WorkCounters counts;

  /** The window after the last deflation. */
  private DeflationWindow kept = new DeflationWindow(0);

  /** The shift that has been taken off it. */
  private double keptShift;

  /** The working copy in which the next deflation is tried. */
  private DeflationWindow trial = kept;

  private DeflationWindow spare = kept;

  /** The sum μ of the shifts taken off the trial rows, and its rounding error. */
  private double mu;

  private double muError;

  /** Adds its deflations to these counters. */
  public AggressiveDeflation(WorkCounters counts) {
    this.counts = counts;
  }

  /**
   * Deflates what it can from the last rows, and returns an upper bound of the remaining λ_min.
   *
   * @param quota after so many values the window stops moving; with 0 it stays where it is
   */
  public double deflate(ActiveBlock block, int width, int quota) {
    if (kept.q.length < width) {
      kept = new DeflationWindow(width);
      trial = new DeflationWindow(width);
      spare = new DeflationWindow(width);
    }
    keptShift = 0;
    int stop = Math.max(block.end - quota, block.start + width);
    double estimate;
    do {
      estimate = deflateWindow(block, width);
    } while (width - kept.size >= MOVING_SHARE * width && block.end > stop);
    return estimate;
  }

  private double deflateWindow(ActiveBlock block, int width) {
    int top = block.end - width;
    kept.load(block, top);
    mu = keptShift;
    muError = 0;
    // The new rows may bring a value below the shift so far, which then bounds it from above.
    if (mu > 0 && !kept.shift(mu)) {
      return mu;
    }
    double estimate = Double.POSITIVE_INFINITY;
    while (kept.size > 2) {
      if (!removeSmallest(block)) {
        estimate = mu + trial.upperBound();
        break;
      }
      if (!trial.chase(block.tolerance(mu))) {
        estimate = mu;
        break;
      }
      DeflationWindow done = trial;
      trial = kept;
      kept = done;
      keptShift = mu + muError;
      block.deflate(keptShift);
      counts.earlyDeflations++;
    }
    if (kept.size < width) {
      kept.store(block, top, keptShift);
    }
    return estimate;
  }

  /** Shifts the kept rows until an eigenvalue is negligible, and removes its row in the trial. */
  private boolean removeSmallest(ActiveBlock block) {
    trial.copy(kept);
    for (int step = 0; step < MOST_STEPS; step++) {
      if (trial.twist(block.tolerance(mu), spare)) {
        return true;
      }
      double tau = trial.lowerBound();
      if (!trial.shift(tau)) {
        return false;
      }
      double sum = mu + tau;
      muError += Exact.sumError(mu, tau, sum);
      mu = sum;
    }
    return false;
  }
}
