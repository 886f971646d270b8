package dev.svals.solver.internal.qd;

import dev.svals.core.internal.runtime.ThreadTeam;
import org.jspecify.annotations.Nullable;

/**
 * Software pipelining of sweeps: a pass runs many at a time, each a row behind the last, because
 * one sweep alone is bound by the latency of its divisions. The "suite" benchmark chose the sizes
 * here.
 */
abstract class PipelinedSweep implements Sweep {
  /** The sweeps of one scalar loop. */
  static final int STAGES = 4;

  /** In a smaller block, one well-shifted sweep does more than four. */
  private static final int PIPELINE_ROWS = 6;

  /** Below so many rows, filling a deeper pipeline costs more than its sweeps gain. */
  private static final int WAVEFRONT_ROWS = 40;

  /**
   * A row of fewer sweeps is hardly quicker. Besides, C2 uses vectors of eight doubles only in a
   * loop that it has seen make over 70 iterations.
   */
  private static final int LEAST_WAVEFRONT_SWEEPS = 80;

  /** A wavefront over n rows has so many times √n sweeps. */
  private static final double WAVEFRONT_SWEEPS_PER_ROOT = 2;

  private final ThreadTeam team;

  /** Made on first use: a small matrix never needs its arrays. */
  private @Nullable WavefrontScheduler wavefront;

  PipelinedSweep(ThreadTeam team) {
    this.team = team;
  }

  /**
   * Each of these sweeps a padded q and e, which are the block's arrays or its next ones, into its
   * next ones. It returns false if the shift is too large.
   *
   * @param parameter the shift τ of dqds, or η of mdLVs
   */
  abstract boolean single(ActiveBlock block, double[] q, double[] e, double parameter);

  abstract boolean scalar(ActiveBlock block, double[] q, double[] e, double parameter);

  /** The same for the next rows of a wavefront that is under way. */
  abstract boolean wavefront(
      WavefrontLoops loops,
      ActiveBlock block,
      double[] q,
      double[] e,
      int from,
      int to,
      double parameter);

  @Override
  public final int depth(int rows) {

    if (rows >= WAVEFRONT_ROWS) {
      int sweeps = (int) (WAVEFRONT_SWEEPS_PER_ROOT * Math.sqrt(rows)) & -WavefrontLoops.CHAINS;
      return Math.max(LEAST_WAVEFRONT_SWEEPS, Math.min(WavefrontLoops.MOST_SWEEPS, sweeps));
    }
    return rows < PIPELINE_ROWS ? 1 : STAGES;
  }

  /** Runs so many sweeps on q and e, with one parameter in the first and another after it. */
  final boolean run(
      ActiveBlock block, double[] q, double[] e, int sweeps, double first, double later) {
    if (sweeps <= STAGES) {
      block.pad(q, e, sweeps);
      return sweeps == 1 ? single(block, q, e, first) : scalar(block, q, e, first);
    }
    if (wavefront == null) {
      wavefront = new WavefrontScheduler(this, team);
    }
    return wavefront.run(block, q, e, sweeps, first, later);
  }
}
