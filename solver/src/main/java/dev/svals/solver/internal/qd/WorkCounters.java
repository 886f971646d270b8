package dev.svals.solver.internal.qd;

/**
 * Counters of the work of an iteration. Each thread fills its own, and adds it to the total at the
 * end.
 */
public final class WorkCounters {
  public long sweeps;
  public long passes;
  public long rejectedShifts;
  public long wastedSweeps;
  public long deflations;
  public long earlyDeflations;
  public long splits;
  public long stalledBlocks;

  /** Adds other counters to these. */
  public synchronized void add(WorkCounters other) {
    sweeps += other.sweeps;
    passes += other.passes;
    rejectedShifts += other.rejectedShifts;
    wastedSweeps += other.wastedSweeps;
    deflations += other.deflations;
    earlyDeflations += other.earlyDeflations;
    splits += other.splits;
    stalledBlocks += other.stalledBlocks;
  }
}
