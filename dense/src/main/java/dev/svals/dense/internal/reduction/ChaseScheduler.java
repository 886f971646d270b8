package dev.svals.dense.internal.reduction;

import dev.svals.core.internal.runtime.Execution;
import dev.svals.core.internal.runtime.ThreadTeam;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.IntConsumer;
import java.util.function.IntFunction;

/**
 * Pipelines the sweeps of a bulge chase. A sweep may follow two steps behind the one before it, so
 * a group of consecutive sweeps shares its blocks in the cache, and threads take the groups in
 * order.
 */
public final class ChaseScheduler {
  private static final int GROUP = 4;
  private static final int LAG = 2;

  /** A band with fewer blocks cannot hold two groups of sweeps and a gap between them. */
  private static final int PARALLEL_BLOCKS = 3 * GROUP * LAG / 2;

  /** A group publishes its progress after about this many entries. */
  private static final int PUBLISH_ENTRIES = 512;

  private final int order;
  private final int width;
  private final IntFunction<IntConsumer> sweeps;

  /** The rounds that each group has completed. */
  private final AtomicInteger[] rounds;

  private ChaseScheduler(int order, int width, IntFunction<IntConsumer> sweeps) {
    this.order = order;
    this.width = width;
    this.sweeps = sweeps;
    rounds = new AtomicInteger[Math.max(0, (order - 2 + GROUP - 1) / GROUP)];
    for (int c = 0; c < rounds.length; c++) {
      rounds[c] = new AtomicInteger();
    }
  }

  /**
   * Runs the order − 2 sweeps of a band with this many superdiagonals.
   *
   * @param sweeps gives for each sweep the function that runs its steps, of which the last may lie
   *     past the band
   */
  public static void run(
      int order, int width, IntFunction<IntConsumer> sweeps, Execution execution) {
    ChaseScheduler scheduler = new ChaseScheduler(order, width, sweeps);
    ThreadTeam team = order / width < PARALLEL_BLOCKS ? execution.team().alone() : execution.team();
    int count = scheduler.rounds.length;
    team.forEach(
        count,
        c -> {
          execution.report(1 - Math.pow(1 - c / (double) count, 2));
          scheduler.runGroup(c, team);
        });
  }

  private void runGroup(int group, ThreadTeam team) {
    int first = group * GROUP;
    IntConsumer[] members = new IntConsumer[Math.min(GROUP, order - 2 - first)];
    for (int b = 0; b < members.length; b++) {
      members[b] = sweeps.apply(first + b);
    }
    int publishInterval = 1 + PUBLISH_ENTRIES / (width * width);
    int ahead = group == 0 ? Integer.MAX_VALUE : 0;
    for (int round = 0; round < (order - first) / width + GROUP * LAG; round++) {
      for (int spins = 0; ahead < round + GROUP * LAG; spins++) {
        team.pause(spins);
        ahead = rounds[group - 1].get();
      }
      for (int b = 0; b < members.length && b * LAG <= round; b++) {
        members[b].accept(round - b * LAG);
      }
      if (round % publishInterval == 0) {
        rounds[group].lazySet(round + 1);
      }
    }
    rounds[group].set(Integer.MAX_VALUE);
  }
}
