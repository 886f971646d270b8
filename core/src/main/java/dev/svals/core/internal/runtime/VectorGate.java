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
 * times both on a small sample, and opens the gate when the vector kernel proves the faster. That
 * thread ends when calls stop coming, and the next call starts it again.
 */
public abstract class VectorGate {
  /** No vector kernel has been measured to gain with fewer lanes. */
  private static final int LEAST_LANES = 4;

  private static final int WIDE_LANES = 8;

  /** With this system property true, gates are open from the start: for tests. */
  private static final boolean EAGER = Boolean.getBoolean("svals.eagerVectors");

  /** A kernel that is not the faster by then never will be, as on a JVM without C2. */
  private static final long PATIENCE_NANOS = 20_000_000_000L;

  /** The warm-up is suspended when no call has asked for the kernel for so long. */
  private static final long UNUSED_NANOS = 100_000_000;

  private static final int ROUNDS_IN_A_TRIAL = 8;
  private static final int WINS_IN_A_ROW = 3;

  private final long threshold;
  private final AtomicLong asked = new AtomicLong();
  private final AtomicBoolean rehearsing = new AtomicBoolean();
  private volatile boolean open = EAGER;
  private volatile boolean used;

  /** The time that earlier warm-ups took. Only the thread that has set rehearsing touches it. */
  private long spentNanos;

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
    if (!used) {
      used = true;
    }
    if (!rehearsing.get()
        && asked.addAndGet(work) >= threshold
        && rehearsing.compareAndSet(false, true)
        && suitsMachine()) {
      Daemons.start("svals-warm-up", this::warmUp); // If it is refused, the gate stays shut.
    }
    return false;
  }

  private void warmUp() {
    try {
      rehearseWhileUsed();
    } catch (OutOfMemoryError | LinkageError unable) {
      open = false; // The heap is full, or the class loader closed. The plain kernel serves.
    }
  }

  private void rehearseWhileUsed() {
    long start = System.nanoTime();
    long lastUsed = start;
    int wins = 0;
    for (long now = start;
        wins < WINS_IN_A_ROW && spentNanos + (now - start) < PATIENCE_NANOS;
        now = System.nanoTime()) {
      if (used) {
        used = false;
        lastUsed = now;
      } else if (now - lastUsed > UNUSED_NANOS) {
        spentNanos += now - start;
        rehearsing.set(false);
        return;
      }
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
