package dev.svals.svd;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.concurrent.locks.LockSupport;
import java.util.function.BooleanSupplier;
import org.ejml.data.DMatrixRMaj;

/** Looks at the library's threads from outside, as the owner of a service does. */
final class LibraryThreads {
  private LibraryThreads() {}

  static DMatrixRMaj random(int rows, int columns) {
    return DMatrixRMaj.wrap(
        rows, columns, new SplittableRandom(rows).doubles(rows * columns, -1, 1).toArray());
  }

  static List<Thread> all() {
    ThreadGroup root = Thread.currentThread().getThreadGroup();
    while (root.getParent() != null) {
      root = root.getParent();
    }
    Thread[] threads = new Thread[root.activeCount() + 100];
    return Arrays.stream(threads, 0, root.enumerate(threads))
        .filter(thread -> thread.getName().startsWith("svals"))
        .toList();
  }

  /** No worker is in a task now, and soon each is idle: it spins briefly before it waits. */
  static void assertAtRest(String what) {
    assertEquals(
        List.of(), framesOfWorkers("dev.svals.(dense|solver|sparse|svd|bounds)\\..*"), what);
    // A second look could catch a worker that wakes only now, finds no task and leaves.
    assertTrue(
        eventually(() -> framesOfWorkers(".*ThreadTeam.*").isEmpty()),
        () -> what + ": " + framesOfWorkers(".*ThreadTeam.*"));
  }

  private static List<StackTraceElement> framesOfWorkers(String classes) {
    return all().stream()
        .filter(thread -> thread.getName().equals("svals-worker"))
        .flatMap(thread -> Arrays.stream(thread.getStackTrace()))
        .filter(frame -> frame.getClassName().matches(classes))
        .toList();
  }

  /** Waits for a condition. The limit only keeps a failing test from hanging. */
  static boolean eventually(BooleanSupplier condition) {
    long start = System.nanoTime();
    for (long pause = 100_000; !condition.getAsBoolean(); pause += pause / 2) {
      if (System.nanoTime() - start > 15_000_000_000L) {
        return false;
      }
      LockSupport.parkNanos(pause);
    }
    return true;
  }

  /** Throws a checked exception undeclared, as Kotlin and Scala do. */
  @SuppressWarnings("unchecked")
  static <T extends Throwable> void raise(Throwable thrown) throws T {
    throw (T) thrown;
  }
}
