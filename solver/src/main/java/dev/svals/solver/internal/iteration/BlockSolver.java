package dev.svals.solver.internal.iteration;

import dev.svals.core.internal.runtime.Span;
import dev.svals.solver.internal.deflation.InnerDeflation;
import dev.svals.solver.internal.deflation.TraceSurvey;
import dev.svals.solver.internal.qd.ActiveBlock;
import dev.svals.solver.internal.qd.Negligible;
import dev.svals.solver.internal.qd.Tally;
import dev.svals.solver.internal.qd.WaitingBlock;
import dev.svals.solver.internal.shifts.ShiftPolicy;
import dev.svals.solver.internal.sweeps.Sweep;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;

/** The solver's main loop, for dqds and mdLVs alike, over the blocks of one thread. */
final class BlockSolver implements Runnable {
  /** Entries are below 2³⁶⁴, so a sweep can divide by a pivot this small without overflow. */
  private static final double LEAST_PIVOT = 0x1p-600;

  /** Values go to the supervisor so many at a time: most of a batch of counts. */
  private static final int HANDED_ROWS = 200;

  /** They wait for the end where counting at them would cost so many times what finding did. */
  private static final int HANDED_COST = 16;

  private final Iteration iteration;
  private final Deque<WaitingBlock> pending = new ArrayDeque<>();
  private final Tally counts = new Tally();
  private final TraceSurvey survey = new TraceSurvey();
  private final ActiveBlock block;
  private final Sweep method;
  private final ShiftPolicy policy;
  private long reported;

  /** The rows from here down have been handed to the supervisor, or belong to another block. */
  private int handedFrom;

  private long workSinceHanding;

  BlockSolver(Iteration iteration, List<WaitingBlock> blocks) {
    this.iteration = iteration;
    for (WaitingBlock waiting : blocks) {
      pending.add(waiting);
    }
    this.block = new ActiveBlock(iteration.array, counts);
    this.method = iteration.scheme.sweep(counts, iteration.team());
    this.policy = iteration.scheme.policy(counts);
  }

  @Override
  public void run() {
    while (!pending.isEmpty()) {
      WaitingBlock next = pending.pop();
      if (pending.isEmpty() || !iteration.share(next, next.rows().size())) {
        block.load(next, method.depth(next.rows().size()));
        policy.begin();
        handedFrom = block.sharedEnd();
        workSinceHanding = 0;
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
      if (needsInnerDeflation(idlePasses) && InnerDeflation.deflate(block)) {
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
        && Negligible.link(
            block.q, block.e, block.end - 2, block.q[block.end - 1], block.slack(0))) {
      block.deflateRows(1);
    }
  }

  /** Sets aside all rows above the last negligible e, and leaves the survey on the rest. */
  private void split() {
    for (int cut = survey.untilSplit(block); cut < block.end; cut = survey.untilSplit(block)) {
      counts.splits++;
      WaitingBlock above = block.cutAbove(cut);
      if (above != null && !iteration.share(above, block.size())) {
        pending.push(above);
      }
    }
  }

  private boolean hasConvergedInside() {
    return survey.leastPivot() <= block.slack(0);
  }

  /** A pass may bring many converged values down at once, so it gets the first try. */
  private boolean needsInnerDeflation(int idlePasses) {
    return hasConvergedInside() && (idlePasses > 0 || survey.leastPivot() < LEAST_PIVOT);
  }

  /** Runs one pass, retreating from each rejected shift. Returns false if even 0 is rejected. */
  private boolean sweep() {
    int sweeps = policy.sweeps(block, method);
    double floor = survey.lowerBound();
    double tau = hasConvergedInside() ? 0 : policy.shift(block, survey);
    while (!(tau >= 0 && method.pass(block, tau, sweeps, floor))) {
      if (tau == 0) {
        return false;
      }
      counts.rejectedShifts++;
      // Only rounding can reject the lower bound itself.
      tau = tau > 0 && tau <= floor ? (tau > floor / 2 ? floor / 2 : 0) : policy.retreat(survey);
    }
    block.accept(tau, sweeps);
    workSinceHanding += (long) sweeps * block.size();
    return true;
  }

  /** Records the diagonal as guesses. Counts on the original matrix then find the values. */
  private void leaveToBisection() {
    counts.stalledBlocks++;
    while (block.size() > 0) {
      block.deflateRows(1);
    }
  }

  private void report() {
    iteration.advance((int) (counts.deflations - reported));
    reported = counts.deflations;
    int found = handedFrom - block.sharedEnd();
    if (found >= HANDED_ROWS
        && workSinceHanding * HANDED_COST >= (long) found * block.segment().rows.size()) {
      iteration.supervisor.found(block.segment(), new Span(block.sharedEnd(), handedFrom));
      handedFrom = block.sharedEnd();
      workSinceHanding = 0;
    }
  }
}
