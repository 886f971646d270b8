package dev.svals.dense.internal.reduction;

import dev.svals.core.internal.runtime.Execution;
import dev.svals.core.internal.runtime.ThreadTeam;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.IntConsumer;
import java.util.function.IntFunction;

/**
 * The order of the steps of a bulge chase. A sweep may follow two steps behind the one before it,
 * so they travel in convoys that share their blocks in the cache, and threads take the convoys in
 * turn.
 */
public final class ChaseScheduler {
  private static final int CONVOY = 4;
  private static final int LAG = 2;

  /** A band with fewer blocks has no room for two convoys and a gap between them. */
  private static final int SHARED_BLOCKS = 3 * CONVOY * LAG / 2;

  /** A convoy tells the next how far it is after about so many entries of a block. */
  private static final int ENTRIES_BETWEEN_TELLING = 512;

  private final int order;
  private final int width;
  private final IntFunction<IntConsumer> sweeps;

  /** The rounds that each convoy has behind it. */
  private final AtomicInteger[] rounds;

  private ChaseScheduler(int order, int width, IntFunction<IntConsumer> sweeps) {
    this.order = order;
    this.width = width;
    this.sweeps = sweeps;
    rounds = new AtomicInteger[Math.max(0, (order - 2 + CONVOY - 1) / CONVOY)];
    for (int c = 0; c < rounds.length; c++) {
      rounds[c] = new AtomicInteger();
    }
  }

  /**
   * Runs the order − 2 sweeps of a band with so many superdiagonals.
   *
   * @param sweeps gives for each sweep what takes its steps, of which the last may lie past the
   *     band
   */
  public static void run(
      int order, int width, IntFunction<IntConsumer> sweeps, Execution execution) {
    ChaseScheduler convoys = new ChaseScheduler(order, width, sweeps);
    ThreadTeam team = order / width < SHARED_BLOCKS ? execution.team().alone() : execution.team();
    int count = convoys.rounds.length;
    team.forEach(
        count,
        c -> {
          execution.report(1 - Math.pow(1 - c / (double) count, 2));
          convoys.drive(c, team);
        });
  }

  private void drive(int convoy, ThreadTeam team) {
    int first = convoy * CONVOY;
    IntConsumer[] members = new IntConsumer[Math.min(CONVOY, order - 2 - first)];
    for (int b = 0; b < members.length; b++) {
      members[b] = sweeps.apply(first + b);
    }
    int telling = 1 + ENTRIES_BETWEEN_TELLING / (width * width);
    int ahead = convoy == 0 ? Integer.MAX_VALUE : 0;
    for (int round = 0; round < (order - first) / width + CONVOY * LAG; round++) {
      for (int spins = 0; ahead < round + CONVOY * LAG; spins++) {
        team.pause(spins);
        ahead = rounds[convoy - 1].get();
      }
      for (int b = 0; b < members.length && b * LAG <= round; b++) {
        members[b].accept(round - b * LAG);
      }
      if (round % telling == 0) {
        rounds[convoy].lazySet(round + 1);
      }
    }
    rounds[convoy].set(Integer.MAX_VALUE);
  }
}
