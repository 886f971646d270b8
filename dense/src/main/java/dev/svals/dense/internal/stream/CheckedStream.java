package dev.svals.dense.internal.stream;

import dev.svals.core.internal.runtime.ThreadTeam;
import dev.svals.dense.internal.matrix.Structure;
import dev.svals.dense.internal.matrix.View;
import java.lang.ref.WeakReference;

/** A {@link RowSummary} with checks of the user's rows, and of updates that were interrupted. */
public final class CheckedStream {
  private final RowSummary summary;
  private final int threads;

  /** Saves a new team for each row. It is weak, because a team refers to its caller's thread. */
  private WeakReference<ThreadTeam> updating = new WeakReference<>(null);

  private boolean busy;

  /** Guards a summary that works on this many threads. */
  public CheckedStream(RowSummary summary, int threads) {
    this.summary = summary;
    this.threads = threads;
  }

  /** Returns the summary, unless it was stopped while it took rows. */
  public RowSummary summary() {
    if (busy) {
      throw new IllegalStateException(
          "the accumulator was stopped while it took rows, and has lost some");
    }
    return summary;
  }

  /** Adds rows, or refuses them all. */
  public void add(View block) {
    if (block.columns() != summary.columns()) {
      throw new IllegalArgumentException(
          "row "
              + summary.rows()
              + " has length "
              + block.columns()
              + " but must have length "
              + summary.columns());
    }
    if (!Double.isFinite(block.largest())) {
      Structure.requireFinite(block, summary.rows());
    }
    RowSummary own = summary();
    busy = true;
    own.add(block, updatingTeam());
    busy = false;
  }

  /** Adds the rows of another stream of the same kind. */
  public void merge(CheckedStream other) {
    RowSummary theirs = other.summary();
    RowSummary own = summary();
    busy = true;
    own.merge(theirs, updatingTeam());
    busy = false;
  }

  /**
   * Returns the stored rows for a stream that replaces this one. That is part of an update, so this
   * one is unusable afterwards, also if it is interrupted.
   */
  public View drain() {
    RowSummary own = summary();
    busy = true;
    return own.stored(team());
  }

  /** Returns a new team for one read, so that an interrupt of that read affects no later call. */
  public ThreadTeam team() {
    return new ThreadTeam(threads);
  }

  /** If this team fails, the stream stays busy, and never uses it again. */
  private ThreadTeam updatingTeam() {
    ThreadTeam team = updating.get();
    if (team == null || !team.isCaller()) {
      team = team();
      updating = new WeakReference<>(team);
    }
    return team;
  }
}
