package dev.svals.solver.internal.qd;

/** The work of an iteration. Each thread fills its own, and adds it to the total at the end. */
public final class Tally {
  public long sweeps;
  public long passes;
  public long rejectedShifts;
  public long deflations;
  public long earlyDeflations;
  public long splits;
  public long stalledBlocks;
  public int lanes;

  /** Adds another tally to this one. */
  public synchronized void add(Tally other) {
    sweeps += other.sweeps;
    passes += other.passes;
    rejectedShifts += other.rejectedShifts;
    deflations += other.deflations;
    earlyDeflations += other.earlyDeflations;
    splits += other.splits;
    stalledBlocks += other.stalledBlocks;
    lanes = Math.max(lanes, other.lanes);
  }
}
