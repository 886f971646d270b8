package dev.svals.cli.internal.command;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Phaser;
import java.util.function.IntSupplier;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;

@Timeout(60)
class BatchSchedulerTest {
  private static final double LARGE = 1e10;

  private final List<Integer> delivered = new ArrayList<>();

  private BatchScheduler.Task task(double bytes, double work, IntSupplier result) {
    return new BatchScheduler.Task() {
      private int found;

      @Override
      public double bytes() {
        return bytes;
      }

      @Override
      public double work() {
        return work;
      }

      @Override
      public void run() {
        found = result.getAsInt();
      }

      @Override
      public void deliver() {
        delivered.add(found);
      }
    };
  }

  /** Runs tasks of this work, which ask for their threads while all of them are running. */
  private List<Integer> threadsOf(int threads, double... works) {
    Phaser together = new Phaser(works.length);
    try (BatchScheduler scheduler = new BatchScheduler(threads, () -> {})) {
      for (double work : works) {
        scheduler.add(
            task(
                0,
                work,
                () -> {
                  together.arriveAndAwaitAdvance();
                  int share = scheduler.threadsFor(work);
                  together.arriveAndAwaitAdvance();
                  return share;
                }));
      }
      scheduler.finish();
    }
    return delivered;
  }

  @Test
  void aLoneMatrixGetsAllThreads() {
    assertEquals(List.of(6), threadsOf(6, LARGE));
  }

  @Test
  void neighboursShareThreadsByTheirWork() {
    assertEquals(List.of(4, 2, 1), threadsOf(6, 2 * LARGE, LARGE, LARGE / 1000));
  }

  @Test
  void aMatrixThatNeedsMostOfTheHeapWaitsUntilItIsAlone() {
    try (BatchScheduler scheduler = new BatchScheduler(2, () -> {})) {
      scheduler.add(task(1000, 1, () -> 7));
      scheduler.makeRoom(1000);
      assertEquals(List.of(), delivered);
      scheduler.makeRoom(0.6 * Runtime.getRuntime().maxMemory());
      assertEquals(List.of(7), delivered);
    }
  }

  @Test
  void onlyAFewMatricesAreAheadOfTheirResults() {
    try (BatchScheduler scheduler = new BatchScheduler(2, () -> {})) {
      for (int added = 1; added <= 200; added++) {
        scheduler.add(task(0, LARGE, () -> 0));
        assertTrue(added - delivered.size() <= 16);
      }
    }
  }

  @Test
  void anErrorOnAWorkerReachesTheOwner() {
    try (BatchScheduler scheduler = new BatchScheduler(2, () -> {})) {
      scheduler.add(
          task(
              0,
              1,
              () -> {
                throw new StackOverflowError();
              }));
      assertThrows(StackOverflowError.class, scheduler::finish);
    }
  }
}
