package dev.svals.solver.internal.qd;

import dev.svals.core.internal.runtime.ThreadTeam;

/**
 * The dqds sweep: q̂ = d + e, t = q′/q̂, ê = e·t, d′ = d·t − τ. See Fernando and Parlett,
 * <i>Accurate singular values and differential qd algorithms</i> (1994); LAPACK's DLASQ5.
 */
public final class Dqds extends PipelinedSweep {

  /** Shares long passes with this team. */
  public Dqds(ThreadTeam team) {
    super(team);
  }

  @Override
  public boolean pass(ActiveBlock block, double tau, int sweeps, double floor) {
    return run(block, block.q, block.e, sweeps, tau, 0);
  }

  @Override
  boolean single(ActiveBlock block, double[] q, double[] e, double tau) {
    double d = q[block.start] - tau;
    for (int i = block.start; i < block.end; i++) {
      if (!(d > 0)) {
        return false;
      }
      double sum = d + e[i];
      double t = q[i + 1] / sum;
      block.nextQ[i] = sum;
      block.nextE[i] = e[i] * t;
      d = d * t - tau;
    }
    return true;
  }

  @Override
  boolean scalar(ActiveBlock block, double[] q, double[] e, double tau) {
    return ScalarLoops.dqds(block, q, e, tau);
  }

  @Override
  boolean wavefront(
      WavefrontLoops loops,
      ActiveBlock block,
      double[] q,
      double[] e,
      int from,
      int to,
      double tau) {
    return loops.dqds(block, q, e, from, to, tau);
  }
}
