package dev.svals.solver.internal.qd;

import dev.svals.core.internal.runtime.Span;

/** Rows that were apart from all others before the first sweep, and what became of them since. */
public final class Segment {
  /** Their place in the matrix. */
  public final Span rows;

  /** By what relative amount dropping an entry may move an eigenvalue. */
  public final double tolerance;

  private long rowSweeps;

  /** Starts with no sweeps. */
  public Segment(Span rows, double tolerance) {
    this.rows = rows;
    this.tolerance = tolerance;
  }

  /** Notes so many rows times the sweeps over them. */
  public synchronized void addWork(long work) {
    rowSweeps += work;
  }

  /** Returns the sweeps that a row has been through, on average. */
  public synchronized long meanSweeps() {
    return rowSweeps / rows.size();
  }
}
