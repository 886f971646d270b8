package dev.svals.solver.internal.sweeps;

import dev.svals.core.internal.runtime.ThreadTeam;
import dev.svals.core.internal.runtime.VectorGate;
import dev.svals.solver.internal.qd.ActiveBlock;
import dev.svals.solver.internal.qd.Tally;

/** The dqds sweep of Fernando and Parlett: q̂ = d + e, t = q′/q̂, ê = e·t, d′ = d·t − τ. */
public final class Dqds extends Pipeline {
  private static final VectorGate GATE = new Gate(new Dqds(new Tally(), new ThreadTeam(1)));

  /** Notes in this tally whether vectors were used, and shares long passes with this team. */
  public Dqds(Tally counts, ThreadTeam team) {
    super(counts, team);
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

  @Override
  boolean vector(ActiveBlock block, double[] q, double[] e, double tau) {
    return VectorLoops.dqds(block, q, e, tau);
  }

  @Override
  VectorGate gate() {
    return GATE;
  }
}
