package dev.svals.solver.internal.qd;

import java.util.Arrays;

/**
 * The wavefront kernel: many sweeps, each a row behind the last, with their state in an array: one
 * row of all of them is then a plain loop that C2 vectorises. They give the bits of single sweeps.
 *
 * <p>C2 vectorises only if the slots that a loop touches differ by whole vectors. So the sweep at
 * slot k follows the one at k + 8, which makes eight chains; and between two rows the end of each
 * chain is copied to the head of the next. The last slot reads the input and carries the shift, and
 * the first writes the output. Every sweep starts on a row of q = 1 and e = 0 above the block.
 *
 * <p>No loop reads a slot that it writes, so no order of its loads and stores can change a result.
 */
final class WavefrontLoops {
  /** The doubles in the widest vector. The number of sweeps is a multiple of it. */
  static final int CHAINS = 8;

  static final int MOST_SWEEPS = 256;

  /** Where the e of the slots begin in a state, after their d. */
  private static final int E = MOST_SWEEPS + 2 * CHAINS;

  /** With its header, a state fills whole cache lines, so that both are aligned alike. */
  private static final int LENGTH = 2 * E + 6;

  private double[] first = new double[LENGTH];
  private double[] second = new double[LENGTH];
  private int sweeps;

  /** Puts so many sweeps above the block. The output then lags as many rows behind the input. */
  void begin(int count) {
    sweeps = count;
    Arrays.fill(first, 0, sweeps + CHAINS, 1);
    Arrays.fill(first, E, E + sweeps + 2 * CHAINS, 0);
    Arrays.fill(second, E, E + sweeps + 2 * CHAINS, 0);
  }

  /**
   * Takes the next rows through {@link Dqds} sweeps, the first shifted. Returns whether the pivots
   * of that one were positive.
   */
  boolean dqds(ActiveBlock block, double[] q, double[] e, int from, int to, double tau) {
    double[] outQ = block.nextQ;
    double[] outE = block.nextE;
    double[] now = first;
    double[] next = second;
    int lead = sweeps + CHAINS - 1;
    boolean positive = true;
    for (int i = from; i < to; i++) {
      positive &= now[lead] > 0;
      // A sweep's next q is d + e of the one ahead. Above the slots, that e is 0.
      for (int j = 1; j < CHAINS; j++) {
        now[lead + j] = now[CHAINS + j] + now[E + CHAINS + j];
      }
      now[lead + CHAINS] = q[i];
      outQ[i - sweeps] = now[CHAINS] + now[E + CHAINS];
      dqdsRow(now, next, lead + 1);
      next[lead] -= tau;
      outE[i - sweeps] = forwardE(next, e[i]);
      double[] spare = now;
      now = next;
      next = spare;
    }
    first = now;
    second = next;
    return positive;
  }

  /** The same for steps of {@link Mdlvs}. The first state holds u and e, the second q̂ and r. */
  void lotkaVolterra(ActiveBlock block, double[] q, double[] e, int from, int to, double eta) {
    double[] outQ = block.nextQ;
    double[] outE = block.nextE;
    double[] state = first;
    double[] half = second;
    int lead = sweeps + CHAINS - 1;
    for (int i = from; i < to; i++) {
      evenHalf(state, half, lead + 1, eta);
      for (int j = 1; j < CHAINS; j++) {
        half[lead + j] = half[CHAINS + j];
      }
      half[lead + CHAINS] = q[i];
      outQ[i - sweeps] = half[CHAINS];
      oddHalf(half, state, lead + 1, eta);
      outE[i - sweeps] = forwardE(state, e[i]);
    }
  }

  /** Moves the ê of each chain to the next, and an input to the first. Returns that of the last. */
  private double forwardE(double[] state, double input) {
    for (int j = 1; j < CHAINS; j++) {
      state[E + sweeps + j - 1] = state[E + j];
    }
    state[E + sweeps + CHAINS - 1] = input;
    return state[E];
  }

  private static void dqdsRow(double[] now, double[] next, int end) {
    for (int k = CHAINS; k < end; k++) {
      double d = now[k];
      double e = now[E + k];
      double t = (now[k + CHAINS] + now[E + k + CHAINS]) / (d + e);
      next[k] = d * t;
      next[E + k - CHAINS] = e * t;
    }
  }

  private static void evenHalf(double[] state, double[] half, int end, double eta) {
    for (int k = CHAINS; k < end; k++) {
      double u = state[k];
      double r = state[E + k] / (u + eta);
      half[k] = u * (1 + r);
      half[E + k] = r;
    }
  }

  private static void oddHalf(double[] half, double[] state, int end, double eta) {
    for (int k = CHAINS; k < end; k++) {
      double r = half[E + k];
      double u = half[k + CHAINS] / (1 + r);
      state[k] = u;
      state[E + k - CHAINS] = r * (u + eta);
    }
  }
}
