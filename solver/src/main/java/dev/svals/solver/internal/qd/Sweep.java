package dev.svals.solver.internal.qd;

/** A transform of the qd array that lowers every eigenvalue by a shift: dqds or mdLVs. */
public interface Sweep {
  /**
   * Runs one sweep shifted by tau and then unshifted ones, into the block's next arrays.
   *
   * @param sweeps how many in all: 1, a number that {@link #depth} returned, or a multiple of 8
   *     below that
   * @param floor a lower bound of λ_min, which may be 0
   * @return false if the shift is too large
   */
  boolean pass(ActiveBlock block, double tau, int sweeps, double floor);

  /** Returns how many sweeps a pass over so many rows best carries. */
  int depth(int rows);
}
