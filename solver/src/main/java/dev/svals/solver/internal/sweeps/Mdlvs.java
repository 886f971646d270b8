package dev.svals.solver.internal.sweeps;

import dev.svals.solver.internal.qd.ActiveBlock;

/**
 * The mdLVs step of Iwasaki and Nakamura: a discrete Lotka–Volterra step on w = (q₁, e₁, q₂, …),
 * then a stationary transform for the shift. Where a q changes only a little, the change is added
 * to it with compensation, for the reason that {@link Dqds} gives.
 */
public final class Mdlvs implements Sweep {
  /** An e shrinks by (λ′ + 1/δ)/(λ + 1/δ) a step, so 1/δ is put 2 to this power below λ_min. */
  private static final int STEP_PLACES = 30;

  /** Stands in for a smaller λ_min: with entries below 2³⁶⁴, δ·w stays finite. */
  private static final double LEAST_FLOOR = 0x1p-620;

  /** Rows for each step of a pass, up to {@link #MOST_STEPS}; they share one window's cost. */
  private static final int ROWS_PER_STEP = 150;

  private static final int MOST_STEPS = 8;

  @Override
  public int depth(int rows) {
    return Math.min(MOST_STEPS, 1 + rows / ROWS_PER_STEP);
  }

  @Override
  public boolean pass(ActiveBlock block, double tau, int sweeps, double floor) {
    // A power of two, so that scaling by it is exact.
    double delta = Math.scalb(1.0, STEP_PLACES - Math.getExponent(Math.max(floor, LEAST_FLOOR)));
    block.pad(1);
    block.nextQ[block.end] = block.q[block.end];
    boolean accepted = step(block, block.q, block.e, delta, tau);
    for (int done = 1; accepted && done < sweeps; done++) {
      accepted = step(block, block.nextQ, block.nextE, delta, 0);
    }
    return accepted;
  }

  /**
   * u_k = w_k/(1 + δ·u_{k−1}), v_k = u_k·(1 + δ·u_{k+1}), and the stationary transform of v, in one
   * loop. Its odd and even are δ·u, so that δ stays off the chain of divisions.
   */
  private static boolean step(ActiveBlock block, double[] q, double[] e, double delta, double tau) {
    double[] low = block.low;
    double inverseDelta = 1 / delta;
    double above = 0;
    double odd = delta * q[block.start];
    double t = -tau;
    for (int i = block.start; i < block.end; i++) {
      double even = delta * e[i] / (1 + odd);
      double nextOdd = delta * q[i + 1] / (1 + even);
      double u = odd * inverseDelta;
      double vOdd = u * (1 + even);
      double vEven = even * ((1 + nextOdd) * inverseDelta);
      double w = vOdd + t;
      if (above < 1 && -4 * t < q[i]) {
        double change = u * (even - above) + (low[i] + t); // v − q + t
        w = q[i] + change;
        low[i] = change - (w - q[i]);
      } else {
        low[i] = 0;
      }
      if (!(w > 0)) {
        return false;
      }
      block.nextQ[i] = w;
      if (tau == 0) {
        block.nextE[i] = vEven;
      } else {
        double r = vEven / w;
        block.nextE[i] = vOdd * r;
        t = t * r - tau;
      }
      above = even;
      odd = nextOdd;
    }
    return true;
  }
}
