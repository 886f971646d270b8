package dev.svals.core.internal.runtime;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertSame;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CancellationException;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicIntegerArray;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ThreadTeamTest {
  @ParameterizedTest
  @ValueSource(ints = {1, 2, 5})
  void everyTaskRunsOnce(int threads) {
    ThreadTeam team = new ThreadTeam(threads);
    AtomicIntegerArray runs = new AtomicIntegerArray(500);
    team.forEach(runs.length(), i -> runs.addAndGet(i, 1));
    team.forEachFromBothEnds(runs.length(), i -> runs.addAndGet(i, 10));
    for (int i = 0; i < runs.length(); i++) {
      assertEquals(11, runs.get(i));
    }
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 3})
  void finishWaitsForTasksThatTasksSubmit(int threads) {
    ThreadTeam team = new ThreadTeam(threads);
    AtomicInteger leaves = new AtomicInteger();
    team.finish(() -> branch(team, 6, leaves));
    assertEquals(64, leaves.get());
  }

  private static void branch(ThreadTeam team, int depth, AtomicInteger leaves) {
    if (depth == 0) {
      leaves.incrementAndGet();
    } else {
      team.submit(() -> branch(team, depth - 1, leaves));
      team.submit(() -> branch(team, depth - 1, leaves));
    }
  }

  @Test
  void theFirstFailureReachesTheCallerAndStopsTheTeam() {
    ThreadTeam team = new ThreadTeam(3);
    ArithmeticException failure = new ArithmeticException();
    assertSame(
        failure,
        assertThrows(
            ArithmeticException.class,
            () ->
                team.forEach(
                    100,
                    i -> {
                      if (i == 50) {
                        throw failure;
                      }
                    })));
    assertThrows(CancellationException.class, team.alone()::checkpoint);
  }

  @Test
  void anInterruptCancelsTheWorkAndRemainsSet() {
    AtomicInteger runs = new AtomicInteger();
    Thread.currentThread().interrupt();
    try {
      assertThrows(
          CancellationException.class, () -> new ThreadTeam(2).forEach(10, runs::addAndGet));
    } finally {
      assertTrue(Thread.interrupted());
    }
    assertEquals(0, runs.get());
  }

  @Test
  void aPartOfAnExecutionReportsItsShareOfTheWhole() {
    List<Double> reports = new ArrayList<>();
    new Execution(new ThreadTeam(1), reports::add).part(0.5, 1).part(0, 0.5).report(0.5);
    assertEquals(List.of(0.625), reports);
  }
}
