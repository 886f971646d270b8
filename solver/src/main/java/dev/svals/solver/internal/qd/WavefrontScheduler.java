package dev.svals.solver.internal.qd;

import dev.svals.core.internal.runtime.ThreadTeam;
import java.util.concurrent.atomic.AtomicBoolean;
import org.jspecify.annotations.Nullable;

/**
 * Runs {@link WavefrontLoops} over a block, on one thread or two. The leader takes the earlier half
 * of the sweeps; an idle thread follows with the later half, in place on the rows that the leader
 * has finished. The bits are the same.
 */
final class WavefrontScheduler {
  /** After each chunk of so many rows, a rejected pass ends and a follower may go on. */
  private static final int CHUNK_ROWS = 256;

  /** A pass of fewer rows × sweeps is half done before another thread has woken. */
  private static final int SHARED_WORK = 400_000;

  /** A follower that ends later than this share of the leader's time has had no core to itself. */
  private static final double MOST_LAG = 0.8;

  /** On a busy machine, sharing is tried again after at most so many passes. */
  private static final int MOST_BACKOFF = 64;

  private final PipelinedSweep method;
  private final ThreadTeam team;
  private final WavefrontLoops leading = new WavefrontLoops();
  private @Nullable WavefrontLoops following;

  /**
   * The back-off: the passes that run on one thread after a follower has lagged, and how many of
   * them are left.
   */
  private int backoff;

  private int backoffLeft;

  WavefrontScheduler(PipelinedSweep method, ThreadTeam team) {
    this.method = method;
    this.team = team;
  }

  /** Runs a pass as {@link PipelinedSweep#run} does. */
  boolean run(ActiveBlock block, double[] q, double[] e, int sweeps, double first, double later) {
    if ((long) block.size() * sweeps < SHARED_WORK || !team.hasIdleThread()) {
      return lead(block, q, e, sweeps, first, null);
    }
    if (backoffLeft > 0) {
      backoffLeft--;
      return lead(block, q, e, sweeps, first, null);
    }
    return share(block, q, e, sweeps, first, later);
  }

  private boolean share(
      ActiveBlock block, double[] q, double[] e, int sweeps, double first, double later) {
    if (following == null) {
      following = new WavefrontLoops();
    }
    int half = sweeps / 2 & -WavefrontLoops.CHAINS;
    Follower follower = new Follower(following, block, half, later);
    long start = System.nanoTime();
    team.submit(follower);
    if (!lead(block, q, e, sweeps - half, first, follower)) {
      follower.finish(false);
      return false;
    }
    block.pad(block.nextQ, block.nextE, half);
    long led = System.nanoTime();
    follower.finish(true);
    boolean lagged = System.nanoTime() - led > MOST_LAG * (led - start);
    backoff = lagged ? Math.min(MOST_BACKOFF, 2 * backoff + 1) : backoff / 2;
    backoffLeft = lagged ? backoff : 0;
    return true;
  }

  private boolean lead(
      ActiveBlock block,
      double[] q,
      double[] e,
      int sweeps,
      double parameter,
      @Nullable Follower follower) {
    block.pad(q, e, sweeps);
    leading.begin(sweeps);
    for (int from = block.start, stop = block.end + sweeps; from < stop; from += CHUNK_ROWS) {
      if (follower != null) {
        follower.ready = from - sweeps;
      }
      if (!method.wavefront(
          leading, block, q, e, from, Math.min(stop, from + CHUNK_ROWS), parameter)) {
        return false;
      }
    }
    return true;
  }

  /** The later half of one pass. Whichever thread comes first runs it. */
  private final class Follower implements Runnable {
    private final WavefrontLoops loops;
    private final ActiveBlock block;
    private final int sweeps;
    private final double parameter;
    private final AtomicBoolean taken = new AtomicBoolean();

    /** The rows above this one have been through the earlier half. */
    private volatile int ready;

    private volatile boolean rejected;
    private volatile boolean done;

    Follower(WavefrontLoops loops, ActiveBlock block, int sweeps, double parameter) {
      this.loops = loops;
      this.block = block;
      this.sweeps = sweeps;
      this.parameter = parameter;
    }

    @Override
    public void run() {
      if (taken.getAndSet(true)) {
        return;
      }
      loops.begin(sweeps);
      for (int from = block.start, stop = block.end + sweeps;
          from < stop && !rejected;
          from += CHUNK_ROWS) {
        int to = Math.min(stop, from + CHUNK_ROWS);
        if (await(to)) {
          // As on one thread, only the pivots of the shifted sweep decide about the pass.
          method.wavefront(loops, block, block.nextQ, block.nextE, from, to, parameter);
        }
      }
      done = true;
    }

    /** Waits for the rows above this one; returns false if they will never come. */
    private boolean await(int row) {
      for (int spins = 0; ready < row && !rejected; spins++) {
        team.pause(spins);
      }
      return !rejected;
    }

    /** Tells how the earlier half ended, and returns when no other thread is on the block. */
    void finish(boolean accepted) {
      if (accepted) {
        ready = Integer.MAX_VALUE;
      } else {
        rejected = true;
      }
      run();
      for (int spins = 0; !done; spins++) {
        team.pause(spins);
      }
    }
  }
}
