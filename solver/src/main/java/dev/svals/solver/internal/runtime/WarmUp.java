package dev.svals.solver.internal.runtime;

import java.util.concurrent.atomic.AtomicLong;

/**
 * Decides when a vector kernel is worth compiling. Vector code crawls until C2 has compiled it, so
 * a JVM stays on the kernel's plain twin until that has been asked for about as much time as the
 * compilation costs. Twins give the same bits, so the switch cannot be seen in a result.
 */
public final class WarmUp {
  private final long threshold;
  private final AtomicLong asked = new AtomicLong();

  /** Creates a gate that opens after so much work, unless a system property says how much. */
  public WarmUp(String property, long threshold) {
    this.threshold = Long.getLong(property, threshold);
  }

  /** Records work that is about to be done, and returns whether the vector kernel should do it. */
  public boolean pays(long work) {
    return asked.get() >= threshold || asked.addAndGet(work) >= threshold;
  }
}
