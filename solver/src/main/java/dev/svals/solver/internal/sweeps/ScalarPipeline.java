package dev.svals.solver.internal.sweeps;

import dev.svals.solver.internal.qd.ActiveBlock;

/**
 * Four {@link Dqds} sweeps in one loop, the first shifted. Each follows one row behind the last and
 * takes its q̂ and ê from local variables, so four divisions overlap where one sweep would wait.
 */
final class ScalarPipeline {
  static final int SWEEPS = 4;

  private ScalarPipeline() {}

  /**
   * Sweeps q and e, which are the padded block's arrays or its next ones, into its next ones.
   * Returns false if the shift is too large.
   */
  static boolean pass(ActiveBlock block, double[] q, double[] e, double tau) {
    double[] low = block.low;
    double[] outQ = block.nextQ;
    double[] outE = block.nextE;
    double least = 4 * tau;
    boolean apart = least < q[block.start];
    double b0 = apart ? q[block.start] : q[block.start] - tau;
    double c0 = apart ? low[block.start] - tau : 0;
    // A sweep that has not reached the block is on a row of q = 1, e = 0.
    double b1 = 1;
    double b2 = 1;
    double b3 = 1;
    double c1 = 0;
    double c2 = 0;
    double c3 = 0;
    double e1 = 0;
    double e2 = 0;
    double e3 = 0;
    for (int i = block.start, stop = block.end + SWEEPS - 1; i < stop; i++) {
      double e0 = e[i];
      double d0 = b0 + c0;
      if (!(d0 > 0)) {
        return false;
      }
      double w0 = c0 + e0;
      double q0 = b0 + w0;
      double low0 = w0 - (q0 - b0);
      double below = q[i + 1];
      double t0 = below / q0;
      double out0 = e0 * t0;
      if (e0 < d0 && least < below) {
        b0 = below;
        c0 = (low[i + 1] - tau) - out0;
      } else {
        b0 = d0 * t0 - tau;
        c0 = 0;
      }
      double d1 = b1 + c1;
      double w1 = c1 + e1;
      double q1 = b1 + w1;
      double low1 = w1 - (q1 - b1);
      double t1 = q0 / q1;
      double out1 = e1 * t1;
      b1 = e1 < d1 ? q0 : d1 * t1;
      c1 = e1 < d1 ? low0 - out1 : 0;
      double d2 = b2 + c2;
      double w2 = c2 + e2;
      double q2 = b2 + w2;
      double low2 = w2 - (q2 - b2);
      double t2 = q1 / q2;
      double out2 = e2 * t2;
      b2 = e2 < d2 ? q1 : d2 * t2;
      c2 = e2 < d2 ? low1 - out2 : 0;
      double d3 = b3 + c3;
      double w3 = c3 + e3;
      double q3 = b3 + w3;
      double t3 = q2 / q3;
      double out3 = e3 * t3;
      outQ[i - 3] = q3;
      outE[i - 3] = out3;
      low[i - 3] = w3 - (q3 - b3);
      b3 = e3 < d3 ? q2 : d3 * t3;
      c3 = e3 < d3 ? low2 - out3 : 0;
      e1 = out0;
      e2 = out1;
      e3 = out2;
    }
    return true;
  }
}
