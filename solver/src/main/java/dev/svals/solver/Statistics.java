package dev.svals.solver;

import dev.svals.solver.internal.qd.Tally;
import java.util.Locale;

/** The work that a computation took. The counts do not depend on the number of threads. */
public final class Statistics {
  private final Tally tally;

  Statistics(Tally tally) {
    this.tally = tally;
  }

  /** Returns the sweeps over a block, shifted or not, that were accepted. */
  public long sweeps() {
    return tally.sweeps;
  }

  /** Returns the accepted passes over a block. One pass carries one or many sweeps. */
  public long passes() {
    return tally.passes;
  }

  /** Returns the shifts that proved too large, or were negative or NaN. */
  public long rejectedShifts() {
    return tally.rejectedShifts;
  }

  /** Returns the values that the iteration found. */
  public long deflations() {
    return tally.deflations;
  }

  /** Returns how many of the {@link #deflations} came early, out of a trailing window. */
  public long earlyDeflations() {
    return tally.earlyDeflations;
  }

  /** Returns how often a block fell in two. */
  public long splits() {
    return tally.splits;
  }

  /** Returns the blocks on which the iteration stalled, and that bisection finished. */
  public long stalledBlocks() {
    return tally.stalledBlocks;
  }

  /** Returns the lanes of the vector kernel that swept, or 0 if only plain Java did. */
  public int vectorLanes() {
    return tally.lanes;
  }

  @Override
  public String toString() {
    return String.format(
        Locale.ROOT,
        "%d sweeps in %d passes, %d rejected shifts, %d deflations (%d early), %d splits, %d"
            + " stalled blocks",
        tally.sweeps,
        tally.passes,
        tally.rejectedShifts,
        tally.deflations,
        tally.earlyDeflations,
        tally.splits,
        tally.stalledBlocks);
  }
}
