package dev.svals.solver;

import java.util.Locale;

/** The work that a computation took. The counts do not depend on the number of threads. */
public final class Statistics {
  // Each worker fills its own instance; none changes once a caller can see it.
  long sweeps;
  long passes;
  long rejectedShifts;
  long deflations;
  long earlyDeflations;
  long splits;
  long stalledBlocks;
  int lanes;

  Statistics() {}

  /** Returns the sweeps over a block, shifted or not, that were accepted. */
  public long sweeps() {
    return sweeps;
  }

  /** Returns the accepted passes over a block. One pass carries one or many sweeps. */
  public long passes() {
    return passes;
  }

  /** Returns the shifts that proved too large, or were negative or NaN. */
  public long rejectedShifts() {
    return rejectedShifts;
  }

  /** Returns the values that the iteration found. */
  public long deflations() {
    return deflations;
  }

  /** Returns how many of the {@link #deflations} came early, out of a trailing window. */
  public long earlyDeflations() {
    return earlyDeflations;
  }

  /** Returns how often a block fell in two. */
  public long splits() {
    return splits;
  }

  /** Returns the blocks on which the iteration stalled, and that bisection finished. */
  public long stalledBlocks() {
    return stalledBlocks;
  }

  /** Returns the lanes of the vector kernel that swept, or 0 if only plain Java did. */
  public int vectorLanes() {
    return lanes;
  }

  synchronized void add(Statistics other) {
    sweeps += other.sweeps;
    passes += other.passes;
    rejectedShifts += other.rejectedShifts;
    deflations += other.deflations;
    earlyDeflations += other.earlyDeflations;
    splits += other.splits;
    stalledBlocks += other.stalledBlocks;
    lanes = Math.max(lanes, other.lanes);
  }

  @Override
  public String toString() {
    return String.format(
        Locale.ROOT,
        "%d sweeps in %d passes, %d rejected shifts, %d deflations (%d early), %d splits, %d"
            + " stalled blocks",
        sweeps,
        passes,
        rejectedShifts,
        deflations,
        earlyDeflations,
        splits,
        stalledBlocks);
  }
}
