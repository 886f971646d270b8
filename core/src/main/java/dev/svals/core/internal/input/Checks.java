package dev.svals.core.internal.input;

import java.util.concurrent.CancellationException;
import org.jspecify.annotations.Nullable;

/** Argument checks whose messages name the entry at fault. */
public final class Checks {
  private Checks() {}

  /** Returns the argument unless it is null. */
  public static <T> T requirePresent(@Nullable T argument, String name) {
    if (argument == null) {
      throw new IllegalArgumentException(name + " is null");
    }
    return argument;
  }

  /** Throws if the current thread has been interrupted, which it then remains. */
  public static void stopIfInterrupted() {
    if (Thread.currentThread().isInterrupted()) {
      throw new CancellationException("the computation was interrupted");
    }
  }

  /** Returns the array unless an entry is NaN or infinite. */
  public static double[] requireFinite(double[] entries, String name) {
    for (int i = 0; i < entries.length; i++) {
      if (!Double.isFinite(entries[i])) {
        throw new IllegalArgumentException(name + "[" + i + "] is " + entries[i]);
      }
    }
    return entries;
  }
}
