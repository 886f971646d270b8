package dev.svals.io.internal.command;

import dev.svals.io.internal.limits.Heap;

/** The readers' heap check, exported so that the command applies one rule to all its work. */
public final class Memory {
  private Memory() {}

  /** Returns whether this many bytes fit the heap. */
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
