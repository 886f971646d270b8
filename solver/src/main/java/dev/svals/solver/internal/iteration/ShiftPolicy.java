package dev.svals.solver.internal.iteration;

import dev.svals.solver.internal.qd.ActiveBlock;
import dev.svals.solver.internal.qd.ShiftSource;
import dev.svals.solver.internal.qd.Sweep;

/** The choice of shifts for a block, with its early deflation and the sweeps of each pass. */
public interface ShiftPolicy {
  /** Begins a new block. No state of an earlier block may affect it. */
  void begin();

  /** Removes converged values that have not yet reached the last row. */
  void deflateEarly(ActiveBlock block, Sweep method);

  /** Returns the shift to try next. */
  double shift(ActiveBlock block, TraceScan scan);

  /** Returns what gave a shift that {@link #shift} has just returned. */
  ShiftSource source(double tau, TraceScan scan);

  /** Returns a shift to try after the last one was rejected. */
  double shiftAfterRejection(TraceScan scan);

  /** Returns how many sweeps the next pass carries. */
  int sweeps(ActiveBlock block, Sweep method);

  /** Returns whether to give up after so many passes without progress; it may throw instead. */
  boolean hasStalled(ActiveBlock block, int idlePasses);
}
