package dev.svals.core.internal.runtime;

import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicLong;
import java.util.concurrent.locks.LockSupport;

/**
 * Decides when a Vector API kernel replaces the plain kernel for the same job. Both give the same
 * bits, so the switch cannot be seen in a result.
 *
 * <p>Vector code is very slow until C2 has compiled it, so no call runs it before then. Once the
 * plain kernel has run for about as long as the compilation takes, a daemon thread warms up and
 * times both on a small sample, and opens the gate when the vector kernel proves the faster.
 */
public abstract class VectorGate {
  /** No vector kernel has been measured to gain with fewer lanes. */
  private static final int LEAST_LANES = 4;

  private static final int WIDE_LANES = 8;

  /** With this system property true, gates are open from the start: for tests. */
  private static final boolean EAGER = Boolean.getBoolean("svals.eagerVectors");

  /** A kernel that is not the faster by then never will be, as on a JVM without C2. */
  private static final long PATIENCE_NANOS = 20_000_000_000L;

  private static final int ROUNDS_IN_A_TRIAL = 8;
  private static final int WINS_IN_A_ROW = 3;

  private final long threshold;
  private final AtomicLong asked = new AtomicLong();
  private final AtomicBoolean rehearsing = new AtomicBoolean();
  private volatile boolean open = EAGER;

  /** Creates a gate that starts the warm-up after so much work. */
  protected VectorGate(long threshold) {
    this.threshold = threshold;
  }

  /** Returns whether this JVM has vectors that are wide enough. */
  public static boolean isPossible() {
    return Platform.lanes() >= LEAST_LANES;
  }

  /** Returns whether it has those of AVX-512: eight lanes, 32 registers and FMA. */
  public static boolean hasWideVectors() {
    return Platform.lanes() >= WIDE_LANES && Platform.HAS_FMA;
  }

  /** Returns whether the vector kernel can run well in this JVM. */
  protected boolean suitsMachine() {
    return isPossible();
  }

  /** Runs the vector or the plain kernel briefly, through every branch that real work takes. */
  protected abstract void rehearse(boolean vector);

  /** Records work that is about to be done, and returns whether the vector kernel should do it. */
  public final boolean admits(long work) {
    if (open) {
      return suitsMachine();
    }
    if (!rehearsing.get()
        && asked.addAndGet(work) >= threshold
        && rehearsing.compareAndSet(false, true)
        && suitsMachine()) {
      Thread thread = new Thread(this::rehearseUntilCompiled, "svals-warm-up");
      thread.setDaemon(true);
      thread.start();
    }
    return false;
  }

  private void rehearseUntilCompiled() {
    long start = System.nanoTime();
    int wins = 0;
    while (wins < WINS_IN_A_ROW && System.nanoTime() - start < PATIENCE_NANOS) {
      long vector = leastTime(true);
      wins = vector < leastTime(false) ? wins + 1 : 0;
      LockSupport.parkNanos(ROUNDS_IN_A_TRIAL * vector); // leaves the compiler half of this core
    }
    open = wins == WINS_IN_A_ROW;
  }

  private long leastTime(boolean vector) {
    long least = Long.MAX_VALUE;
    for (int round = 0; round < ROUNDS_IN_A_TRIAL; round++) {
      long start = System.nanoTime();
      rehearse(vector);
      least = Math.min(least, System.nanoTime() - start);
    }
    return least;
  }
}
