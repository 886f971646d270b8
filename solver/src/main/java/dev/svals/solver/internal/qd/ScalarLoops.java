package dev.svals.solver.internal.qd;

/**
 * Four pipelined sweeps in one scalar loop. Each follows one row behind the last and takes its q̂
 * and ê from local variables, so their divisions overlap. One that has not reached the block is on
 * a row of q = 1 and e = 0.
 */
final class ScalarLoops {
  private static final int LAG = PipelinedSweep.STAGES - 1;

  private ScalarLoops() {}

  /** Four {@link Dqds} sweeps, the first shifted. */
  static boolean dqds(ActiveBlock block, double[] q, double[] e, double tau) {
    double[] outQ = block.nextQ;
    double[] outE = block.nextE;
    double d0 = q[block.start] - tau;
    double d1 = 1;
    double d2 = 1;
    double d3 = 1;
    double e1 = 0;
    double e2 = 0;
    double e3 = 0;
    for (int i = block.start, stop = block.end + LAG; i < stop; i++) {
      if (!(d0 > 0)) {
        return false;
      }
      double e0 = e[i];
      double q0 = d0 + e0;
      double q1 = d1 + e1;
      double q2 = d2 + e2;
      double q3 = d3 + e3;
      double t0 = q[i + 1] / q0;
      double t1 = q0 / q1;
      double t2 = q1 / q2;
      double t3 = q2 / q3;
      d0 = d0 * t0 - tau;
      d1 *= t1;
      d2 *= t2;
      d3 *= t3;
      outQ[i - LAG] = q3;
      outE[i - LAG] = e3 * t3;
      e3 = e2 * t2;
      e2 = e1 * t1;
      e1 = e0 * t0;
    }
    return true;
  }

  /** Four steps of {@link Mdlvs}. */
  static void lotkaVolterra(ActiveBlock block, double[] q, double[] e, double eta) {
    double[] outQ = block.nextQ;
    double[] outE = block.nextE;
    double u0 = q[block.start];
    double u1 = 1;
    double u2 = 1;
    double u3 = 1;
    double e1 = 0;
    double e2 = 0;
    double e3 = 0;
    for (int i = block.start, stop = block.end + LAG; i < stop; i++) {
      double r0 = e[i] / (u0 + eta);
      double r1 = e1 / (u1 + eta);
      double r2 = e2 / (u2 + eta);
      double r3 = e3 / (u3 + eta);
      outQ[i - LAG] = u3 * (1 + r3);
      u3 = u2 * (1 + r2) / (1 + r3);
      u2 = u1 * (1 + r1) / (1 + r2);
      u1 = u0 * (1 + r0) / (1 + r1);
      u0 = q[i + 1] / (1 + r0);
      outE[i - LAG] = r3 * (u3 + eta);
      e3 = r2 * (u2 + eta);
      e2 = r1 * (u1 + eta);
      e1 = r0 * (u0 + eta);
    }
  }
}
