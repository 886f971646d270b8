package dev.svals.dense.internal.stream;

import dev.svals.core.internal.runtime.ThreadTeam;
import dev.svals.dense.internal.matrix.Structure;
import dev.svals.dense.internal.matrix.View;
import org.jspecify.annotations.Nullable;

/** A {@link RowSummary} with checks of the user's rows, and of updates that were interrupted. */
public final class CheckedStream {
  private final RowSummary summary;
  private final int threads;
  private @Nullable ThreadTeam lastTeam;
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
    own.add(block, team());
    busy = false;
  }

  /** Adds the rows of another stream of the same kind. */
  public void merge(CheckedStream other) {
    RowSummary theirs = other.summary();
    RowSummary own = summary();
    busy = true;
    own.merge(theirs, team());
    busy = false;
  }

  /** Returns a team that the current thread leads. */
  public ThreadTeam team() {
    if (lastTeam == null || !lastTeam.isCaller()) {
      lastTeam = new ThreadTeam(threads);
    }
    return lastTeam;
  }
}
