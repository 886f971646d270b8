package dev.svals.solver.internal.qd;

import dev.svals.core.internal.runtime.ThreadTeam;

/**
 * The mdLVs step of Iwasaki and Nakamura: a stationary qd transform (dstqds) for the shift, and
 * discrete Lotka–Volterra steps on w = (q₁, e₁, q₂, …).
 *
 * <p>A step is u_k = w_k/(1 + δ·u_{k−1}), v_k = u_k·(1 + δ·u_{k+1}). With η = 1/δ, u for a row's
 * odd u and r for δ times its even one, that is r = e/(u + η), q̂ = u·(1 + r), u′ = q′/(1 + r) and
 * ê = r·(u′ + η).
 */
public final class Mdlvs extends PipelinedSweep {
  /** An e shrinks by (λ′ + η)/(λ + η) a step, so η is put this far below λ_min. */
  private static final double ETA_SHARE = 0x1p-30;

  /** The least estimate of λ_min that is used: with entries below 2³⁶⁴, e/η stays finite. */
  private static final double LEAST_FLOOR = 0x1p-620;

  /** Shares long passes with this team. */
  public Mdlvs(ThreadTeam team) {
    super(team);
  }

  @Override
  public boolean pass(ActiveBlock block, double tau, int sweeps, double floor) {
    double eta = ETA_SHARE * Math.max(floor, LEAST_FLOOR);
    return tau == 0
        ? run(block, block.q, block.e, sweeps, eta, eta)
        : shift(block, tau) && run(block, block.nextQ, block.nextE, sweeps, eta, eta);
  }

  /**
   * dstqds: lowers every eigenvalue by tau, into the next arrays. Returns false if that is too
   * much.
   */
  private static boolean shift(ActiveBlock block, double tau) {
    double[] q = block.q;
    double[] e = block.e;
    double t = -tau;
    for (int i = block.start; i < block.end; i++) {
      double w = q[i] + t;
      if (!(w > 0)) {
        return false;
      }
      double r = e[i] / w;
      block.nextQ[i] = w;
      block.nextE[i] = q[i] * r;
      t = t * r - tau;
    }
    return true;
  }

  @Override
  boolean single(ActiveBlock block, double[] q, double[] e, double eta) {
    double u = q[block.start];
    for (int i = block.start; i < block.end; i++) {
      double r = e[i] / (u + eta);
      double growth = 1 + r;
      block.nextQ[i] = u * growth;
      u = q[i + 1] / growth;
      block.nextE[i] = r * (u + eta);
    }
    return true;
  }

  @Override
  boolean scalar(ActiveBlock block, double[] q, double[] e, double eta) {
    ScalarLoops.lotkaVolterra(block, q, e, eta);
    return true;
  }

  @Override
  boolean wavefront(
      WavefrontLoops loops,
      ActiveBlock block,
      double[] q,
      double[] e,
      int from,
      int to,
      double eta) {
    loops.lotkaVolterra(block, q, e, from, to, eta);
    return true;
  }
}
