package dev.svals.cli.internal.command;

import dev.svals.io.internal.command.Memory;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.concurrent.CancellationException;
import org.jspecify.annotations.Nullable;

/**
 * Solves the matrices of --each on worker threads, and delivers the results in input order on the
 * reader's thread. Blocks the reader while the queue is full, which bounds the memory.
 *
 * <p>One thread for each matrix is faster than all threads on one. So no task starts until there is
 * one for each thread or the reader blocks; then each gets threads in proportion to its work.
 */
final class BatchScheduler implements AutoCloseable {
  /** The work on one matrix. */
  interface Task {
    /** Returns an upper bound of the bytes that the task still needs. */
    double bytes();

    /** Returns the estimated cost: about rows × columns × order for a dense matrix. */
    double work();

    /** Does the work, on any thread. */
    void run();

    /** Reports the result, on the reader's thread. */
    void deliver();
  }

  /** A batch is queued once it has this much work, a few milliseconds, or BATCH_TASKS tasks. */
  private static final double BATCH_WORK = 4e6;

  private static final int BATCH_TASKS = 256;

  /** Matrices together take at most half of the heap, since readers have uncounted buffers. */
  private static final int HEAP_SHARES = 2;

  /** Batches for each thread that may be running, or finished and waiting for an earlier one. */
  private static final int OPEN_BATCHES = 8;

  /** A task's share of the threads is rounded up if it is this close to the next integer. */
  private static final double ROUNDING_SLACK = 0.1;

  private static final long PROGRESS_MILLIS = 200;

  private final int threads;
  private final Runnable onProgress;
  private final List<Thread> workers = new ArrayList<>();

  /** The batch that the reader is filling, and those that are queued but not yet delivered. */
  private Batch filling = new Batch();

  private final Deque<Batch> open = new ArrayDeque<>();

  /** Guards itself and the fields below. */
  private final Deque<Batch> waiting = new ArrayDeque<>();

  private int unfinished;
  private double unfinishedWork;
  private volatile long heldBytes;
  private boolean readerWaits;

  /**
   * Creates a scheduler. With one thread, the reader's thread does the work.
   *
   * @param onProgress runs on the reader's thread after each batch, and periodically while it is
   *     blocked
   */
  BatchScheduler(int threads, Runnable onProgress) {
    this.threads = threads;
    this.onProgress = onProgress;
  }

  /** Returns whether matrices of this size could be worked on side by side. */
  boolean hasRoomForTwo(double bytes) {
    return threads > 1 && Memory.fits(HEAP_SHARES * 2 * bytes);
  }

  /** Waits until a matrix of so many bytes fits beside the others, or is alone. */
  void makeRoom(double bytes) {
    while (!Memory.fits(HEAP_SHARES * (heldBytes + filling.bytes + bytes))
        && !(open.isEmpty() && filling.tasks.isEmpty())) {
      send();
      awaitOne();
    }
  }

  /** Adds a task, and blocks while the queue is full. */
  void add(Task task) {
    filling.add(task);
    if (filling.work >= BATCH_WORK || filling.tasks.size() == BATCH_TASKS) {
      send();
      deliverDone();
      while (isFull()) {
        awaitOne();
      }
    }
  }

  /** Waits until every task has been delivered. */
  void finish() {
    send();
    while (!open.isEmpty()) {
      awaitOne();
    }
  }

  /** Returns the threads for the next stage of a running task with this much work. */
  int threadsFor(double work) {
    if (work < BATCH_WORK) {
      return 1;
    }
    synchronized (waiting) {
      return (int) Math.max(1, threads * Math.min(1, work / unfinishedWork) + ROUNDING_SLACK);
    }
  }

  /** Stops the threads, and whatever they still work on. */
  @Override
  public void close() {
    for (Thread worker : workers) {
      worker.interrupt();
    }
  }

  /** The reader may be ahead by half as many batches as there are threads. */
  private boolean isFull() {
    synchronized (waiting) {
      return unfinished >= threads + threads / 2 || open.size() >= OPEN_BATCHES * threads;
    }
  }

  private void send() {
    if (filling.tasks.isEmpty()) {
      return;
    }
    open.add(filling);
    synchronized (waiting) {
      waiting.add(filling);
      unfinished++;
      unfinishedWork += filling.work;
      heldBytes += filling.bytes;
      waiting.notifyAll();
    }
    filling = new Batch();
    if (threads > 1 && workers.size() < Math.min(threads, open.size())) {
      Thread worker = new Worker();
      workers.add(worker);
      try {
        worker.start();
      } catch (OutOfMemoryError refused) {
        workers.remove(worker); // The system has no thread to spare, so the others do the work.
      }
    }
  }

  /** Waits briefly for a batch to finish, and delivers those that are next in order. */
  private void awaitOne() {
    Batch own = null;
    synchronized (waiting) {
      if (workers.isEmpty()) {
        own = waiting.poll();
      } else if (!open.getFirst().done) {
        readerWaits = true;
        waiting.notifyAll();
        try {
          waiting.wait(PROGRESS_MILLIS);
        } catch (InterruptedException stop) {
          Thread.currentThread().interrupt();
        }
        readerWaits = false;
      }
    }
    if (own != null) {
      run(own);
    }
    deliverDone();
  }

  private void deliverDone() {
    if (Thread.currentThread().isInterrupted()) {
      throw new CancellationException("the computation was interrupted");
    }
    while (!open.isEmpty() && open.getFirst().done) {
      Batch batch = open.removeFirst();
      if (batch.fault != null) {
        throw batch.fault;
      }
      for (Task task : batch.tasks) {
        task.deliver();
      }
      synchronized (waiting) {
        heldBytes -= batch.bytes;
      }
    }
    onProgress.run();
  }

  private void run(Batch batch) {
    long kept = 0;
    try {
      for (int k = 0; k < batch.tasks.size() && !Thread.currentThread().isInterrupted(); k++) {
        batch.tasks.get(k).run();
        kept += (long) batch.tasks.get(k).bytes();
      }
    } catch (Error fault) {
      batch.fault = fault;
    }
    synchronized (waiting) {
      // Reset to 0 when idle: subtracting a huge term leaves a large rounding error in the sum.
      unfinishedWork = --unfinished == 0 ? 0 : Math.max(0, unfinishedWork - batch.work);
      heldBytes += kept - batch.bytes;
      batch.bytes = kept;
      batch.done = true;
      waiting.notifyAll();
    }
  }

  private Batch take() throws InterruptedException {
    synchronized (waiting) {
      while (waiting.isEmpty() || (unfinished < threads && !readerWaits)) {
        waiting.wait();
      }
      return waiting.removeFirst();
    }
  }

  /** Tasks that one thread does in a row. */
  private static final class Batch {
    final List<Task> tasks = new ArrayList<>();
    long bytes;
    double work;
    @Nullable Error fault;
    volatile boolean done;

    void add(Task task) {
      tasks.add(task);
      bytes += (long) task.bytes();
      work += task.work();
    }
  }

  private final class Worker extends Thread {
    Worker() {
      super("svals-each");
      setDaemon(true);
    }

    @Override
    public void run() {
      try {
        while (!isInterrupted()) {
          BatchScheduler.this.run(take());
        }
      } catch (InterruptedException closed) {
        interrupt();
      }
    }
  }
}
