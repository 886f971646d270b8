package dev.svals.solver.internal.iteration;

import dev.svals.bounds.internal.entries.Entries;
import dev.svals.core.internal.runtime.Execution;
import dev.svals.core.internal.runtime.ThreadTeam;
import dev.svals.solver.internal.qd.PendingBlock;
import dev.svals.solver.internal.qd.QdArray;
import dev.svals.solver.internal.qd.WorkCounters;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;

/** The state that all threads of one run of dqds or mdLVs share. Each block owns its own rows. */
public final class QdIteration {
  /** A smaller block is solved before another thread could wake to take it. */
  private static final int SHARED_ROWS = 200;

  /** A block this much larger than what its thread keeps is nearly all of the work. */
  private static final int SHARED_IMBALANCE = 4;

  private static final int RUNS_PER_THREAD = 2;

  final QdArray array;
  final IterationScheme scheme;

  final AccuracyMonitor monitor;

  private final Execution execution;
  private final WorkCounters work;
  private final AtomicInteger found = new AtomicInteger();

  /** Prepares a run that fills an array, and adds to the counters. */
  public QdIteration(
      QdArray array,
      IterationScheme scheme,
      AccuracyMonitor monitor,
      Execution execution,
      WorkCounters work) {
    this.array = array;
    this.scheme = scheme;
    this.monitor = monitor;
    this.execution = execution;
    this.work = work;
  }

  /** Finds a value for each row of a padded matrix. */
  public void run(Entries matrix) {
    ThreadTeam team = execution.team();
    List<PendingBlock> blocks = new InitialSplitter(matrix, array, monitor, work).split(team);
    team.finish(() -> new BlockSolver(this, shareRuns(blocks)).run());
  }

  /** Offers runs of the blocks that are too small to be shared alone, and returns all others. */
  private List<PendingBlock> shareRuns(List<PendingBlock> blocks) {
    if (!mayShare()) {
      return blocks;
    }
    ThreadTeam team = execution.team();
    int least = Math.max(SHARED_ROWS, array.q.length / (RUNS_PER_THREAD * team.size()));
    List<PendingBlock> kept = new ArrayList<>();
    List<PendingBlock> run = new ArrayList<>();
    int rows = 0;
    for (PendingBlock block : blocks) {
      if (block.rows().size() >= SHARED_ROWS) {
        kept.add(block);
        continue;
      }
      run.add(block);
      rows += block.rows().size();
      if (rows >= least) {
        team.submit(new BlockSolver(this, run));
        run.clear();
        rows = 0;
      }
    }
    kept.addAll(run);
    return kept;
  }

  private boolean mayShare() {
    return execution.team().size() > 1 && scheme.strategy() == null && !isTraced();
  }

  /** Offers a block to the other threads while this one keeps so many rows; true if it is taken. */
  boolean share(PendingBlock block, int keptRows) {
    int rows = block.rows().size();
    if (!mayShare()
        || Math.min(rows, keptRows) < SHARED_ROWS
        || rows / SHARED_IMBALANCE > keptRows) {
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

  boolean isTraced() {
    return array.listener != null;
  }

  ThreadTeam team() {
    return execution.team();
  }

  void add(WorkCounters counts) {
    work.add(counts);
  }
}
