package dev.svals.solver.internal.sweeps;

import dev.svals.solver.internal.qd.ActiveBlock;
import dev.svals.solver.internal.qd.Tally;
import dev.svals.solver.internal.runtime.Platform;
import dev.svals.solver.internal.runtime.WarmUp;
import java.util.Arrays;

/**
 * The dqds sweep of Fernando and Parlett: alone, four in a scalar loop, or many in vectors.
 *
 * <p>The textbook step is q̂ = d + e, t = q′/q̂, ê = e·t, d′ = d·t − τ. Between two close values, e
 * stays near ε·q for thousands of sweeps, and d + e then rounds the same way in every one: the
 * values drift by thousands of ε. So where it cannot cancel (e &lt; d and τ &lt; q′/4), d′ is kept
 * as the unevaluated sum b + c of b = q′ and c = −ê − τ, and what q̂ = b + (c + e) loses to
 * rounding is carried into the next sweep as the low part of q.
 *
 * <p>The "suite" benchmark chose the sizes here.
 */
public final class Dqds implements Sweep {
  /** Below this many rows, filling the vector pipeline costs more than its sweeps gain. */
  private static final int VECTOR_ROWS = 24;

  /** In a smaller block, one well-shifted sweep does more than four. */
  private static final int PIPELINE_ROWS = 6;

  /** Without vectors, a pass runs the scalar loop once more for each so many rows. */
  private static final int ROWS_PER_LOOP = 600;

  private static final int MOST_LOOPS = 4;

  /** JDK 17 compiles no shuffle of two doubles, so narrower vectors would crawl. */
  private static final int LEAST_LANES = 4;

  /** In rows² a pass, since the passes still to come also grow with the rows. */
  private static final WarmUp WARM_UP = new WarmUp("svals.warmUp.sweeps", 10_000_000);

  private final Tally counts;

  /** Notes in this tally whether vectors were used. */
  public Dqds(Tally counts) {
    this.counts = counts;
  }

  @Override
  public int depth(int rows) {
    if (rows < VECTOR_ROWS) {
      return rows < PIPELINE_ROWS ? 1 : ScalarPipeline.SWEEPS;
    }
    if (Platform.lanes() >= LEAST_LANES) {
      return VectorPipeline.sweeps();
    }
    return ScalarPipeline.SWEEPS * Math.min(MOST_LOOPS, 1 + rows / ROWS_PER_LOOP);
  }

  @Override
  public boolean pass(ActiveBlock block, double tau, int sweeps, double floor) {
    block.pad(sweeps);
    if (sweeps == 1) {
      return single(block, tau);
    }
    if (sweeps > ScalarPipeline.SWEEPS
        && Platform.lanes() >= LEAST_LANES
        && WARM_UP.pays((long) block.size() * block.size())) {
      counts.lanes = Platform.lanes();
      return VectorPipeline.pass(block, tau);
    }
    boolean accepted = ScalarPipeline.pass(block, block.q, block.e, tau);
    if (sweeps > ScalarPipeline.SWEEPS) {
      System.arraycopy(block.q, block.end, block.nextQ, block.end, ScalarPipeline.SWEEPS);
      Arrays.fill(block.nextE, block.end, block.end + ScalarPipeline.SWEEPS, 0);
    }
    for (int done = ScalarPipeline.SWEEPS;
        accepted && done < sweeps;
        done += ScalarPipeline.SWEEPS) {
      accepted = ScalarPipeline.pass(block, block.nextQ, block.nextE, 0);
    }
    return accepted;
  }

  private static boolean single(ActiveBlock block, double tau) {
    double[] q = block.q;
    double[] low = block.low;
    double b = q[block.start];
    double c = low[block.start] - tau;
    if (4 * tau >= b) {
      b -= tau;
      c = 0;
    }
    for (int i = block.start; i < block.end; i++) {
      double e = block.e[i];
      double d = b + c;
      if (!(d > 0)) {
        return false;
      }
      double w = c + e;
      double sum = b + w;
      double t = q[i + 1] / sum;
      block.nextQ[i] = sum;
      block.nextE[i] = e * t;
      low[i] = w - (sum - b);
      if (e < d && 4 * tau < q[i + 1]) {
        b = q[i + 1];
        c = (low[i + 1] - tau) - e * t;
      } else {
        b = d * t - tau;
        c = 0;
      }
    }
    return true;
  }
}
