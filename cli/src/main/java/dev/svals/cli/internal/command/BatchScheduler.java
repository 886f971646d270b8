package dev.svals.cli.internal.command;

import dev.svals.io.internal.command.Memory;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.concurrent.CancellationException;
import org.jspecify.annotations.Nullable;

/**
 * Shares matrices among threads, and hands them back in their order to the thread that brought
 * them, the owner. It holds the owner up so that few are in memory at once.
 *
 * <p>Matrices side by side are quicker than all threads on each. So none starts before there is one
 * for each thread, or the owner can bring no more; then each gets threads by its share of the work
 * that is there.
 */
final class BatchScheduler implements AutoCloseable {
  /** The work on one matrix. */
  interface Task {
    /** Returns the most bytes that it takes from now on. */
    double bytes();

    /** Returns a measure of its time: about rows × columns × order for a dense matrix. */
    double work();

    /** Does the work, on any thread. */
    void run();

    /** Passes on the result, on the owner's thread. */
    void deliver();
  }

  /** A batch goes out with this much work, a few milliseconds, or with so many tasks. */
  private static final double BATCH_WORK = 4e6;

  private static final int BATCH_TASKS = 256;

  /** Matrices together take at most half of the heap: readers have buffers that none counts. */
  private static final int HEAP_SHARES = 2;

  /** So many batches for each thread may be under way or wait for a slow one before them. */
  private static final int OPEN_BATCHES = 8;

  /** A share of the threads is rounded down, unless it lacks no more than this of another one. */
  private static final double ROUNDING_SLACK = 0.1;

  private static final long PROGRESS_MILLIS = 200;

  private final int threads;
  private final Runnable onProgress;
  private final List<Thread> workers = new ArrayList<>();

  /** The batch that the owner is filling, and those that it has sent out and not yet got back. */
  private Batch filling = new Batch();

  private final Deque<Batch> open = new ArrayDeque<>();

  /** Guards itself and the fields below. */
  private final Deque<Batch> waiting = new ArrayDeque<>();

  private int unfinished;
  private double unfinishedWork;
  private volatile long heldBytes;
  private boolean readerWaits;

  /**
   * Prepares for so many threads. With one, the owner does the work.
   *
   * @param onProgress runs on the owner's thread after each batch, and now and then while that
   *     waits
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

  /** Takes the next task, and waits if enough are there. */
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

  /** Beside those in work, half as many batches are read ahead. */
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
      worker.start();
    }
  }

  /** Lets a batch finish, or a moment pass, and delivers what is next in order. */
  private void awaitOne() {
    Batch own = null;
    synchronized (waiting) {
      if (threads == 1) {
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
      // From nothing again where it can: a sum that has held a huge term has lost the small ones.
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
