package dev.svals.solver.internal.qd;

import dev.svals.core.internal.runtime.Span;

/**
 * A pass as the iteration sees it, for a trace.
 *
 * @param tau its shift
 * @param shiftSum the sum of the block's earlier shifts
 * @param lastE the block's last e after the pass
 * @param exponent the power of two that was taken out of those three
 */
public record TracedPass(
    Span rows,
    int sweeps,
    ShiftSource source,
    boolean accepted,
    double tau,
    double shiftSum,
    double lastE,
    long exponent) {
  /** Returns an unshifted sweep over rows that have had no shift. */
  public static TracedPass unshifted(Span rows, double lastE, long exponent) {
    return new TracedPass(rows, 1, ShiftSource.ZERO, true, 0, 0, lastE, exponent);
  }
}
