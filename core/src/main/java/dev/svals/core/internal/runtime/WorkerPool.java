package dev.svals.core.internal.runtime;

import java.util.ArrayDeque;
import java.util.Deque;
import org.jspecify.annotations.Nullable;

/**
 * A cached pool of daemon threads, each of which ends after a minute without work. An executor
 * would do, but loading one takes longer than many a whole computation.
 */
final class WorkerPool {
  private static final long KEEP_MILLIS = 60_000;
  private static final Deque<Runnable> JOBS = new ArrayDeque<>();
  private static int idle;

  private WorkerPool() {}

  /** Runs a job on an idle thread, or else on a new one. */
  static void execute(Runnable job) {
    synchronized (JOBS) {
      JOBS.add(job);
      if (JOBS.size() <= idle) {
        JOBS.notifyAll();
        return;
      }
    }
    new Worker().start();
  }

  private static @Nullable Runnable next() throws InterruptedException {
    synchronized (JOBS) {
      long deadline = System.nanoTime() + KEEP_MILLIS * 1_000_000;
      idle++;
      try {
        while (JOBS.isEmpty() && deadline - System.nanoTime() > 0) {
          JOBS.wait(KEEP_MILLIS);
        }
      } finally {
        idle--;
      }
      return JOBS.poll();
    }
  }

  private static final class Worker extends Thread {
    Worker() {
      super("svals-worker");
      setDaemon(true);
    }

    @Override
    public void run() {
      try {
        for (Runnable job = next(); job != null; job = next()) {
          job.run();
        }
      } catch (InterruptedException stop) {
        interrupt();
      }
    }
  }
}
