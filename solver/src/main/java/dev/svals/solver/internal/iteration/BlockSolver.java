package dev.svals.solver.internal.iteration;

import dev.svals.core.internal.runtime.Span;
import dev.svals.solver.internal.qd.ActiveBlock;
import dev.svals.solver.internal.qd.DeflationCriteria;
import dev.svals.solver.internal.qd.PendingBlock;
import dev.svals.solver.internal.qd.ShiftSource;
import dev.svals.solver.internal.qd.Sweep;
import dev.svals.solver.internal.qd.WorkCounters;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;

/**
 * The main loop of dqds and mdLVs alike, over the blocks of one thread. LAPACK's counterparts are
 * DLASQ2 and DLASQ3; see Parlett and Marques, <i>An implementation of the dqds algorithm (positive
 * case)</i> (2000).
 */
final class BlockSolver implements Runnable {

  /** Converged values go to the monitor so many at a time: most of a batch of Sturm counts. */
  private static final int CHECK_BATCH = 200;

  /** Their check is put off to the end if it costs over so many times the work of finding them. */
  private static final int MOST_CHECK_COST = 16;

  private final QdIteration iteration;
  private final Deque<PendingBlock> pending = new ArrayDeque<>();
  private final WorkCounters counts = new WorkCounters();
  private final TraceScan scan = new TraceScan();
  private final ActiveBlock block;
  private final Sweep method;
  private final ShiftPolicy policy;
  private long reported;

  /** The rows from here down have gone to the monitor, or belong to another block. */
  private int monitoredFrom;

  private long workSinceMonitored;

  BlockSolver(QdIteration iteration, List<PendingBlock> blocks) {
    this.iteration = iteration;
    for (PendingBlock waiting : blocks) {
      pending.add(waiting);
    }
    this.block = new ActiveBlock(iteration.array, counts);
    this.method = iteration.scheme.sweep(iteration.team());
    this.policy = iteration.scheme.policy(counts);
  }

  @Override
  public void run() {
    while (!pending.isEmpty()) {
      PendingBlock next = pending.pop();
      if (pending.isEmpty() || !iteration.share(next, next.rows().size())) {
        block.load(next, method.depth(next.rows().size()));
        policy.begin();
        monitoredFrom = block.sharedEnd();
        workSinceMonitored = 0;
        solve();
      }
    }
    iteration.add(counts);
  }

  /** Deflate, split, choose a shift, sweep: until at most two rows are left. */
  private void solve() {
    int idlePasses = 0;
    int rows = block.size();
    while (true) {
      deflateLastRows();
      policy.deflateEarly(block, method);
      split();
      if (block.size() <= 2) {
        block.deflateRows(block.size());
        return;
      }
      idlePasses = block.size() < rows ? 0 : idlePasses + 1;
      rows = block.size();
      report();
      if (needsDDeflation(idlePasses) && DDeflation.deflate(block)) {
        continue;
      }
      if (policy.hasStalled(block, idlePasses) || !sweep()) {
        leaveToBisection();
        return;
      }
    }
  }

  private void deflateLastRows() {
    while (block.size() > 2
        && DeflationCriteria.splitsAt(
            block.q, block.e, block.end - 2, block.q[block.end - 1], block.tolerance(0))) {
      block.deflateRows(1);
    }
  }

  /**
   * Sets aside all rows above the last negligible e, and leaves the scan with the traces of the
   * rest.
   */
  private void split() {
    for (int cut = scan.untilSplit(block); cut < block.end; cut = scan.untilSplit(block)) {
      counts.splits++;
      PendingBlock above = block.splitAbove(cut);
      if (above != null && !iteration.share(above, block.size())) {
        pending.push(above);
      }
    }
  }

  private boolean hasConvergedInside() {
    return scan.leastPivot() <= block.tolerance(0);
  }

  /** A pass may deflate many values at once, so d-deflation waits until one has found none. */
  private boolean needsDDeflation(int idlePasses) {
    return hasConvergedInside()
        && (idlePasses > 0 || scan.leastPivot() < DeflationCriteria.LEAST_DIVISOR);
  }

  /**
   * Runs one pass, with a smaller shift after each rejection. Returns false if even 0 is rejected.
   */
  private boolean sweep() {
    int sweeps = policy.sweeps(block, method);
    double floor = scan.lowerBound();
    double tau = hasConvergedInside() ? 0 : policy.shift(block, scan);
    ShiftSource source = iteration.isTraced() ? policy.source(tau, scan) : ShiftSource.ZERO;
    while (!(tau >= 0 && method.pass(block, tau, sweeps, floor))) {
      if (tau == 0) {
        return false;
      }
      int wasted = tau > 0 ? sweeps : 0;
      counts.rejectedShifts++;
      counts.wastedSweeps += wasted;
      block.trace(tau, source, wasted, false);
      source = ShiftSource.LAGUERRE;
      // Only rounding can reject the lower bound itself.
      tau =
          tau > 0 && tau <= floor
              ? (tau > floor / 2 ? floor / 2 : 0)
              : policy.shiftAfterRejection(scan);
    }
    block.trace(tau, source, sweeps, true);
    block.accept(tau, sweeps);
    workSinceMonitored += (long) sweeps * block.size();
    return true;
  }

  /** Records the diagonal as estimates, from which bisection on the original matrix starts. */
  private void leaveToBisection() {
    counts.stalledBlocks++;
    while (block.size() > 0) {
      block.deflateRows(1);
    }
  }

  private void report() {
    iteration.advance((int) (counts.deflations - reported));
    reported = counts.deflations;
    int found = monitoredFrom - block.sharedEnd();
    if (found >= CHECK_BATCH
        && workSinceMonitored * MOST_CHECK_COST
            >= (long) found * block.initialBlock().rows.size()) {
      iteration.monitor.converged(block.initialBlock(), new Span(block.sharedEnd(), monitoredFrom));
      monitoredFrom = block.sharedEnd();
      workSinceMonitored = 0;
    }
  }
}
