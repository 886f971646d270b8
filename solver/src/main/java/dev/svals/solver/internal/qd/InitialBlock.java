package dev.svals.solver.internal.qd;

import dev.svals.core.internal.runtime.Span;

/** An unreduced block of the matrix before the first sweep, with its tolerance and its work. */
public final class InitialBlock {
  /** Its rows in the matrix. */
  public final Span rows;

  /** By what relative amount dropping an entry may move an eigenvalue. */
  public final double tolerance;

  private long rowSweeps;

  /** Starts with no sweeps. */
  public InitialBlock(Span rows, double tolerance) {
    this.rows = rows;
    this.tolerance = tolerance;
  }

  /** Adds work, counted as rows × sweeps. */
  public synchronized void addWork(long work) {
    rowSweeps += work;
  }

  /** Returns the sweeps that a row has been through, on average. */
  public synchronized long meanSweeps() {
    return rowSweeps / rows.size();
  }
}
