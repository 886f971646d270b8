package dev.svals.solver.internal.deflation;

import dev.svals.core.internal.arithmetic.Exact;
import dev.svals.solver.internal.qd.ActiveBlock;
import dev.svals.solver.internal.qd.Tally;

/**
 * Aggressive early deflation (Nakatsukasa, Aishima and Yamazaki): removes the values that have
 * converged within the last rows of a block, long before the last e is negligible.
 *
 * <p>The window's smallest eigenvalue is shifted to zero by Laguerre steps, its row is removed at a
 * twist, and the column left over is chased upward. If that column fades before the top, the value
 * is the block's too. No step touches the first column, which ties the window to the rows above.
 * While a window yields values it moves up the block, and takes its shift along.
 */
public final class EarlyDeflation {
  /** Laguerre's steps converge cubically; a value that needs more than this is in a cluster. */
  private static final int MOST_STEPS = 8;

  /** A window moves up if it has lost at least this share of its rows. */
  private static final double FRUITFUL_SHARE = 0.25;

  private final Tally counts;

  /** The window after the last deflation. */
  private WindowRows kept = new WindowRows(0);

  /** The shift that has been taken off it. */
  private double keptShift;

  /** The window on its way to the next one. */
  private WindowRows trial = kept;

  private WindowRows spare = kept;

  /** The sum μ of the shifts taken off the trial rows, and its rounding error. */
  private double mu;

  private double muError;

  /** Counts its deflations in this tally. */
  public EarlyDeflation(Tally counts) {
    this.counts = counts;
  }

  /**
   * Deflates what it can from the last rows, and returns an upper bound of the remaining λ_min.
   *
   * @param enough after so many values the window stops moving; with 0 it stays where it is
   */
  public double deflate(ActiveBlock block, int width, int enough) {
    if (kept.q.length < width) {
      kept = new WindowRows(width);
      trial = new WindowRows(width);
      spare = new WindowRows(width);
    }
    keptShift = 0;
    int stop = Math.max(block.end - enough, block.start + width);
    double estimate;
    do {
      estimate = deflateWindow(block, width);
    } while (width - kept.size >= FRUITFUL_SHARE * width && block.end > stop);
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
      if (!trial.chase(block.slack(mu))) {
        estimate = mu;
        break;
      }
      WindowRows done = trial;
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
      if (trial.twist(block.slack(mu), spare)) {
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
