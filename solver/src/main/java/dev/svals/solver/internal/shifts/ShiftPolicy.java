package dev.svals.solver.internal.shifts;

import dev.svals.solver.internal.deflation.TraceSurvey;
import dev.svals.solver.internal.qd.ActiveBlock;
import dev.svals.solver.internal.sweeps.Sweep;

/** How a thread goes about a block: what it deflates early, and which passes it runs. */
public interface ShiftPolicy {
  /** Begins a new block. What a policy did before must not show after this. */
  void begin();

  /** Removes converged values that have not yet reached the last row. */
  void deflateEarly(ActiveBlock block, Sweep method);

  /** Returns the shift to try next. */
  double shift(ActiveBlock block, TraceSurvey survey);

  /** Returns a shift to try after the last one was rejected. */
  double retreat(TraceSurvey survey);

  /** Returns how many sweeps the next pass carries. */
  int sweeps(ActiveBlock block, Sweep method);

  /** Returns whether to give up after so many passes without progress; it may throw instead. */
  boolean hasStalled(ActiveBlock block, int idlePasses);
}
