package dev.svals.solver;

import dev.svals.solver.internal.qd.WorkCounters;
import java.util.Locale;

/** The work that a computation took. The counts do not depend on the number of threads. */
public final class Statistics {
  private final WorkCounters work;

  Statistics(WorkCounters work) {
    this.work = work;
  }

  /** Returns the sweeps over a block, shifted or not, that were accepted. */
  public long sweeps() {
    return work.sweeps;
  }

  /** Returns the accepted passes over a block. One pass carries one or many sweeps. */
  public long passes() {
    return work.passes;
  }

  /** Returns the shifts that proved too large, or were negative or NaN. */
  public long rejectedShifts() {
    return work.rejectedShifts;
  }

  /**
   * Returns the sweeps of the passes whose shift proved too large. Such a pass counts in full,
   * though it may stop early. They are not among the {@link #sweeps}.
   */
  public long wastedSweeps() {
    return work.wastedSweeps;
  }

  /** Returns the values that the iteration found. */
  public long deflations() {
    return work.deflations;
  }

  /** Returns how many of the {@link #deflations} were aggressive early deflations. */
  public long earlyDeflations() {
    return work.earlyDeflations;
  }

  /** Returns how often a block split in two. */
  public long splits() {
    return work.splits;
  }

  /** Returns the blocks on which the iteration stalled, and that bisection finished. */
  public long stalledBlocks() {
    return work.stalledBlocks;
  }

  /** Returns 0, always: the sweeps are plain Java, with or without the vector module. */
  public int vectorLanes() {
    return 0;
  }

  @Override
  public String toString() {
    return String.format(
        Locale.ROOT,
        "%d sweeps in %d passes, %d rejected shifts, %d deflations (%d early), %d splits, %d"
            + " stalled blocks",
        work.sweeps,
        work.passes,
        work.rejectedShifts,
        work.deflations,
        work.earlyDeflations,
        work.splits,
        work.stalledBlocks);
  }
}
