package dev.svals.core.internal.runtime;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;

import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.Semaphore;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.locks.LockSupport;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;

/** Teams and the warm-up beside a bounded pool. The time limit only ends a deadlock. */
@Timeout(60)
class WorkerPoolTest {
  private final Semaphore release = new Semaphore(0);

  private void occupyAllWorkers() {
    for (int held = 0; held < WorkerPool.MOST_THREADS - 1; ) {
      held +=
          WorkerPool.tryExecute(release::acquireUninterruptibly, WorkerPool.MOST_THREADS) ? 1 : 0;
    }
  }

  @Test
  void aTeamWorksAloneWhileThePoolIsFullAndGetsWorkersInMidStep() {
    occupyAllWorkers();
    ThreadTeam team = new ThreadTeam(Integer.MAX_VALUE);
    Set<Thread> seen = ConcurrentHashMap.newKeySet();
    team.forEach(100, i -> seen.add(Thread.currentThread()));
    assertEquals(Set.of(Thread.currentThread()), seen);
    team.forEach(
        4,
        i -> {
          if (i == 0) {
            release.release(WorkerPool.MOST_THREADS);
          }
          seen.add(Thread.currentThread());
          for (int spins = 0; seen.size() < 4; spins = Math.min(spins + 1, 1000)) {
            team.pause(spins);
          }
        });
    assertEquals(4, seen.size());
  }

  @Test
  void helpUntilThrowsOnlyWhenEveryTaskHasEnded() {
    ThreadTeam team = new ThreadTeam(3);
    AtomicBoolean running = new AtomicBoolean();
    team.submit(
        () -> {
          running.set(true);
          try {
            while (true) {
              team.subteam(2).checkpoint();
            }
          } finally {
            LockSupport.parkNanos(20_000_000);
            running.set(false);
          }
        });
    while (!running.get()) {
      team.pause(1000);
    }
    team.submit(
        () -> {
          throw new ArithmeticException();
        });
    assertThrows(ArithmeticException.class, () -> team.helpUntil(() -> false));
    assertFalse(running.get());
  }

  @Test
  void theWarmUpEndsWithoutCallsAndResumesWithTheNext() throws InterruptedException {
    Set<Thread> threads = ConcurrentHashMap.newKeySet();
    Semaphore rehearsed = new Semaphore(0);
    VectorGate losing =
        new VectorGate(1) {
          @Override
          protected boolean suitsMachine() {
            return true;
          }

          @Override
          protected void rehearse(boolean vector) {
            if (threads.add(Thread.currentThread())) {
              rehearsed.release();
            }
            LockSupport.parkNanos(vector ? 2_000_000 : 0);
          }
        };
    for (int call = 1; call <= 2; call++) {
      assertFalse(losing.admits(1));
      rehearsed.acquire();
      for (Thread thread : threads) {
        thread.join();
      }
      assertEquals(call, threads.size());
    }
  }
}
