package dev.svals.solver.internal.iteration;

import dev.svals.bounds.internal.entries.Entries;
import dev.svals.core.internal.runtime.Span;
import dev.svals.solver.internal.qd.InitialBlock;
import org.jspecify.annotations.Nullable;

/** Sets the deflation tolerances of an iteration, and receives its values to check them. */
public interface AccuracyMonitor {
  /** Returns the relative error that splitting the matrix before the first sweep may add. */
  double initialTolerance();

  /**
   * Returns a matrix with the values of these unreduced rows that has split, and on which they will
   * be checked; or null to leave them as they are.
   */
  @Nullable Entries presplit(Span rows);

  /** Registers rows that have split off before the first sweep, and gives them a tolerance. */
  InitialBlock register(Span rows);

  /**
   * Is told that some rows have converged, while the rest of their block has not. It may be called
   * from any thread, but for the same rows on every run.
   */
  void converged(InitialBlock initialBlock, Span rows);
}
