package dev.svals.core.internal.runtime;

import java.util.function.DoubleConsumer;

/**
 * The threads of one computation, and the part of its progress that the current step covers.
 *
 * @param progress receives the fraction of the whole that is done, on the calling thread
 */
public record Execution(ThreadTeam team, DoubleConsumer progress, double from, double to) {
  /** Starts a computation on the current thread. */
  public Execution(ThreadTeam team, DoubleConsumer progress) {
    this(team, progress, 0, 1);
  }

  /** Returns the execution of the work between two fractions of this one. */
  public Execution part(double start, double end) {
    return new Execution(team, progress, from + start * (to - from), from + end * (to - from));
  }

  /** Throws if interrupted, and reports that a fraction of this step is done. */
  public void report(double fraction) {
    team.checkpoint();
    if (team.isCaller()) {
      progress.accept(Math.min(to, from + fraction * (to - from)));
    }
  }
}
