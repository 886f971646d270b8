package dev.svals.solver.internal.iteration;

import dev.svals.bounds.internal.entries.Entries;
import dev.svals.core.internal.runtime.Execution;
import dev.svals.core.internal.runtime.ThreadTeam;
import dev.svals.solver.internal.qd.QdArray;
import dev.svals.solver.internal.qd.Tally;
import dev.svals.solver.internal.qd.WaitingBlock;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;

/** The state that all threads of one run of dqds or mdLVs share. Each block owns its own rows. */
public final class Iteration {
  /** A smaller block is solved before another thread could wake to take it. */
  private static final int SHARED_ROWS = 200;

  /** A block this much larger than what its thread keeps is nearly all of the work. */
  private static final int SHARED_IMBALANCE = 4;

  final QdArray array;
  final Scheme scheme;

  final Supervisor supervisor;

  private final Execution execution;
  private final Tally tally;
  private final AtomicInteger found = new AtomicInteger();

  /** Prepares a run that fills an array, and adds to a tally. */
  public Iteration(
      QdArray array, Scheme scheme, Supervisor supervisor, Execution execution, Tally tally) {
    this.array = array;
    this.scheme = scheme;
    this.supervisor = supervisor;
    this.execution = execution;
    this.tally = tally;
  }

  /** Finds a value for each row of a padded matrix. */
  public void run(Entries matrix) {
    ThreadTeam team = execution.team();
    team.finish(
        new BlockSolver(this, new RangeSplitter(matrix, array, supervisor, tally).split(team)));
  }

  /** Offers a block to the other threads while this one keeps so many rows; true if it is taken. */
  boolean share(WaitingBlock block, int keptRows) {
    int rows = block.rows().size();
    if (execution.team().size() == 1
        || Math.min(rows, keptRows) < SHARED_ROWS
        || rows / SHARED_IMBALANCE > keptRows
        || scheme.strategy() != null) {
      return false;
    }
    execution.team().submit(new BlockSolver(this, List.of(block)));
    return true;
  }

  /** Notes newly found values, reports progress and stops if interrupted. */
  void advance(int newlyFound) {
    double left = 1 - found.addAndGet(newlyFound) / (double) array.q.length;
    execution.report(1 - left * left);
  }

  ThreadTeam team() {
    return execution.team();
  }

  void add(Tally counts) {
    tally.add(counts);
  }
}
