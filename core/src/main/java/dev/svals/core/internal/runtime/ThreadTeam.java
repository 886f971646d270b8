package dev.svals.core.internal.runtime;

import java.util.ArrayDeque;
import java.util.Queue;
import java.util.concurrent.CancellationException;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.locks.LockSupport;
import java.util.function.BooleanSupplier;
import java.util.function.IntConsumer;
import org.jspecify.annotations.Nullable;

/**
 * The threads of one call: the caller, and those workers of the {@link WorkerPool} that are free.
 *
 * <p>Tasks start in the order of their submission, and a task may submit more. The caller works
 * too, so nothing depends on a worker ever starting. A task may therefore wait only for one that
 * has started. The first {@code Throwable}, or an interrupt of the caller, stops every thread at
 * its next {@link #checkpoint}, and reaches the caller once all have stopped. A team that has
 * failed stays so, and must not serve another call.
 */
public final class ThreadTeam {
  /** Waking a parked thread takes about this long, so an idle one spins that long first. */
  private static final long SPIN_NANOS = 100_000;

  /** Within a {@link #series}, an idle thread yields for so long before it parks. */
  private static final long YIELD_NANOS = 2_000_000;

  /** After so many spins, the awaited thread may be waiting for this one's core. */
  private static final int SPINS = 200;

  private final int threads;
  private final Thread caller = Thread.currentThread();
  private final @Nullable ThreadTeam parent;
  private final Queue<Runnable> tasks = new ArrayDeque<>(1);
  private volatile int waiting;
  private volatile boolean inSeries;

  /** Whether the pool has refused a worker that a waiting task could use. */
  private volatile boolean shortOfWorkers;

  private final AtomicInteger unfinished = new AtomicInteger();
  private final AtomicInteger workers = new AtomicInteger();
  private volatile @Nullable Throwable failure;

  /** Creates a team of at most so many threads, led by the current one. */
  public ThreadTeam(int threads) {
    this(threads, null);
  }

  private ThreadTeam(int threads, @Nullable ThreadTeam parent) {
    this.threads = threads;
    this.parent = parent;
  }

  /** Returns a team of the current thread alone, which stops when this one does. */
  public ThreadTeam alone() {
    return subteam(1);
  }

  /** Returns a team of so many threads, led by the current one, which stops when this one does. */
  public ThreadTeam subteam(int size) {
    return new ThreadTeam(size, this);
  }

  /** Returns the most threads that work at once. */
  public int size() {
    return threads;
  }

  /** Returns whether a task that a running one submits now would find a thread. */
  public boolean hasIdleThread() {
    return threads > 1 && !shortOfWorkers && unfinished.get() < threads;
  }

  /** Returns whether the current thread is the one that created this team. */
  public boolean isCaller() {
    return Thread.currentThread() == caller;
  }

  /**
   * Throws {@link CancellationException} if the work is to stop. Otherwise it takes on workers that
   * have become free, so that one refusal does not leave a long step to a single thread.
   */
  public void checkpoint() {
    if (failure != null || caller.isInterrupted()) {
      throw new CancellationException("the computation was interrupted");
    }
    if (shortOfWorkers) {
      recruitAgain();
    }
    if (parent != null) {
      parent.checkpoint();
    }
  }

  /** One step of a busy wait that has taken so many already: it spins at first, and then yields. */
  @SuppressWarnings("ThreadPriorityCheck") // Yielding only saves time; nothing relies on it.
  public void pause(int spins) {
    if (spins < SPINS) {
      Thread.onSpinWait();
    } else {
      checkpoint();
      Thread.yield();
    }
  }

  /** Runs tasks 0 … count − 1 and waits for them. Only the caller may call this. */
  public void forEach(int count, IntConsumer task) {
    if (count == 1 || threads == 1) {
      for (int i = 0; i < count; i++) {
        checkpoint();
        task.accept(i);
      }
      return;
    }
    AtomicInteger next = new AtomicInteger();
    Runnable share =
        new Runnable() {
          @Override
          public void run() {
            for (int i = next.getAndIncrement(); i < count; i = next.getAndIncrement()) {
              checkpoint();
              task.accept(i);
            }
          }
        };
    for (int i = 1; i < Math.min(count, threads); i++) {
      submit(share);
    }
    finish(share);
  }

  /**
   * The same, but the caller starts from the first task and workers from the last. In a series of
   * such calls a thread meets the same tasks again, and finds their data in its own cache.
   */
  public void forEachFromBothEnds(int count, IntConsumer task) {
    AtomicInteger front = new AtomicInteger();
    AtomicInteger back = new AtomicInteger(count);
    forEach(
        count,
        new IntConsumer() {
          @Override
          public void accept(int ticket) {
            task.accept(isCaller() ? front.getAndIncrement() : back.decrementAndGet());
          }
        });
  }

  /**
   * Runs many short parallel steps with work of the caller's own between them. Meanwhile idle
   * workers stay awake: waking them for each step took 4% of a reduction of order 1,000.
   */
  public void series(Runnable steps) {
    inSeries = true;
    try {
      steps.run();
    } finally {
      inSeries = false;
    }
  }

  /** Offers a task to the other threads. It is done by the time that {@link #finish} returns. */
  public void submit(Runnable task) {
    try {
      synchronized (tasks) {
        tasks.add(task);
        unfinished.incrementAndGet();
        waiting = tasks.size();
      }
      recruit();
    } catch (OutOfMemoryError full) {
      fail(full); // Earlier tasks may be running, so it is for finish to throw.
    }
  }

  /** Runs the caller's own task, then joins in until all are done. Rethrows the first failure. */
  public void finish(Runnable own) {
    unfinished.incrementAndGet();
    run(own);
    join();
  }

  /**
   * Runs waiting tasks until a condition holds, or until a failure, which it rethrows as {@link
   * #finish} does. Only the caller may call this.
   */
  public void helpUntil(BooleanSupplier done) {
    for (int spins = 0; failure == null && !done.getAsBoolean(); spins++) {
      Runnable task = poll();
      if (task != null) {
        run(task);
      } else if (spins < SPINS) {
        Thread.onSpinWait();
      } else {
        LockSupport.parkNanos(SPIN_NANOS);
      }
    }
    if (failure != null) {
      join();
    }
  }

  private void join() {
    while (unfinished.get() > 0) {
      if (!runUntilIdle(true)) {
        LockSupport.parkNanos(SPIN_NANOS);
      }
    }
    Throwable first = failure;
    if (first != null) {
      ThreadTeam.<RuntimeException>rethrow(first);
    }
  }

  /** Throws even a checked exception as it is, just as a call on one thread does. */
  @SuppressWarnings("unchecked")
  private static <T extends Throwable> void rethrow(Throwable thrown) throws T {
    throw (T) thrown;
  }

  /** Asks the pool for one more worker, unless the team is complete. Returns whether one comes. */
  private boolean recruit() {
    if (workers.incrementAndGet() < mostThreads()) {
      if (WorkerPool.tryExecute(new WorkerLoop(), mostThreads())) {
        return true;
      }
      shortOfWorkers = true;
    }
    workers.decrementAndGet();
    return false;
  }

  private void recruitAgain() {
    if (waiting == 0 || WorkerPool.hasRoom(mostThreads())) {
      shortOfWorkers = false;
      int missing = waiting;
      while (missing > 0 && recruit()) {
        missing--;
      }
    }
  }

  private int mostThreads() {
    return threads == 1 ? 1 : Math.min(threads, WorkerPool.MOST_THREADS);
  }

  private @Nullable Runnable poll() {
    if (waiting == 0) {
      return null;
    }
    synchronized (tasks) {
      Runnable task = tasks.poll();
      waiting = tasks.size();
      return task;
    }
  }

  /** Runs tasks until none has come for a while; the caller returns true once all are done. */
  @SuppressWarnings("ThreadPriorityCheck") // Yielding only saves time; nothing relies on it.
  private boolean runUntilIdle(boolean isCaller) {
    long idleSince = System.nanoTime();
    while (true) {
      Runnable task = poll();
      long idle = System.nanoTime() - idleSince;
      if (task != null) {
        run(task);
        idleSince = System.nanoTime();
      } else if (isCaller && unfinished.get() == 0) {
        return true;
      } else if (idle < SPIN_NANOS) {
        Thread.onSpinWait();
      } else if (inSeries && idle < YIELD_NANOS && (isCaller || !WorkerPool.isWanted())) {
        Thread.yield();
      } else {
        return false;
      }
    }
  }

  private void run(Runnable task) {
    try {
      if (failure == null) {
        task.run();
      }
    } catch (Throwable thrown) { // Kotlin and Scala throw checked exceptions undeclared.
      fail(thrown);
    } finally {
      unfinished.decrementAndGet();
    }
  }

  private synchronized void fail(Throwable thrown) {
    if (failure == null) {
      failure = thrown;
    }
  }

  private final class WorkerLoop implements Runnable {
    @Override
    public void run() {
      runUntilIdle(false);
      workers.decrementAndGet();
    }
  }
}
