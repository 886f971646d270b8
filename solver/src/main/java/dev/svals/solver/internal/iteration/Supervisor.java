package dev.svals.solver.internal.iteration;

import dev.svals.core.internal.runtime.Span;
import dev.svals.solver.internal.qd.Segment;

/** Whoever answers for the accuracy of an iteration's values. */
public interface Supervisor {
  /** Returns the relative error that splitting the matrix before the first sweep may add. */
  double firstTolerance();

  /** Returns the segment for rows that have split off before the first sweep. */
  Segment open(Span rows);

  /**
   * Hears that some rows have their values, while more of their segment are still to come. It may
   * be called from any thread, but for the same rows on every run.
   */
  void found(Segment segment, Span rows);
}
