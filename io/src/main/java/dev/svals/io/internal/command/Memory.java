package dev.svals.io.internal.command;

import dev.svals.io.internal.limits.Heap;

/** The heap as the readers judge it, so that the command has one rule for all its work. */
public final class Memory {
  private Memory() {}

  /** Returns whether so many bytes fit. */
  public static boolean fits(double bytes) {
    return Heap.fits(bytes);
  }

  /** Returns the message for something that needs more bytes than fit. */
  public static String shortage(double bytes, String what) {
    return Heap.shortage(bytes, what).forCommand();
  }

  /** Returns the message for a heap that filled in spite of the checks. */
  public static String exhausted() {
    return Heap.exhausted().forCommand();
  }
}
