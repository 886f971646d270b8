package dev.svals.core.internal.runtime;

import java.util.ArrayDeque;
import java.util.Deque;
import org.jspecify.annotations.Nullable;

/**
 * The bounded pool of worker threads that all calls share. A job gets a thread at once or is
 * refused, so no job waits for another. An executor would do, but loading one takes longer than
 * many a whole computation.
 */
final class WorkerPool {
  private static final int PROCESSORS = Runtime.getRuntime().availableProcessors();

  /** The most threads of one team, whatever it asks for. The pool has one fewer. */
  static final int MOST_THREADS = Math.max(8, 2 * PROCESSORS);

  /** An idle worker ends after so long, since a live thread keeps its class loader reachable. */
  private static final long KEEP_MILLIS = 1000;

  /** After the system has refused a thread, none is asked for during this time. */
  private static final long RETRY_NANOS = 1_000_000_000;

  /** The jobs whose workers are still waking. Its lock guards all writes of the two counts. */
  private static final Deque<Runnable> JOBS = new ArrayDeque<>(MOST_THREADS);

  /** The jobs that are accepted and not done, and the workers, which are never fewer. */
  private static volatile int busy;

  private static volatile int alive;
  private static volatile long refusedAt = System.nanoTime() - RETRY_NANOS;
  private static volatile boolean wanted;

  private WorkerPool() {}

  /**
   * Returns whether a team of so many threads would get a worker now, and otherwise notes that one
   * is wanted. It takes no lock.
   */
  static boolean hasRoom(int threads) {
    int jobs = busy;
    boolean room =
        jobs < Math.max(PROCESSORS, threads) - 1
            && (jobs < alive || System.nanoTime() - refusedAt >= RETRY_NANOS);
    if (!room && !wanted) {
      wanted = true;
    }
    return room;
  }

  /** Returns whether a team has gone without a worker since one last became free. */
  static boolean isWanted() {
    return wanted;
  }

  /**
   * Runs a job, which must not throw, for a team of so many threads on an idle or a new worker, or
   * returns false.
   */
  static boolean tryExecute(Runnable job, int threads) {
    if (!hasRoom(threads)) {
      return false;
    }
    synchronized (JOBS) {
      if (!hasRoom(threads)) {
        return false;
      }
      if (++busy <= alive) {
        handOver(job);
        return true;
      }
      alive++;
    }
    boolean started = false;
    try {
      started = Daemons.start("svals-worker", new Worker());
    } finally {
      synchronized (JOBS) {
        if (started) {
          handOver(job);
        } else {
          refusedAt = System.nanoTime();
          busy--;
          alive--;
        }
      }
    }
    return started;
  }

  private static void handOver(Runnable job) {
    JOBS.add(job);
    JOBS.notify();
  }

  /** Returns the next job, or null if the worker is to end, and is no longer counted. */
  private static @Nullable Runnable next() {
    synchronized (JOBS) {
      long deadline = System.nanoTime() + KEEP_MILLIS * 1_000_000;
      while (JOBS.isEmpty()) {
        if (busy < alive && deadline - System.nanoTime() <= 0) {
          alive--;
          return null;
        }
        try {
          JOBS.wait(KEEP_MILLIS);
        } catch (InterruptedException stop) {
          deadline = System.nanoTime();
        }
      }
      return JOBS.poll();
    }
  }

  /** A method of its own, so that no frame of an idle worker refers to its last job. */
  private static boolean runNext() {
    Runnable job = next();
    if (job == null) {
      return false;
    }
    job.run();
    synchronized (JOBS) {
      busy--;
      wanted = false;
    }
    return true;
  }

  private static final class Worker implements Runnable {
    @Override
    public void run() {
      boolean working = true;
      while (working) {
        working = runNext();
      }
    }
  }
}
