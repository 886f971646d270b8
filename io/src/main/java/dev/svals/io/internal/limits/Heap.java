package dev.svals.io.internal.limits;

/** Refuses work that cannot fit the heap, before it starts. */
public final class Heap {
  private static final long MEGABYTE = 1 << 20;

  /** What the JVM, the buffers and the collector's slack take. */
  private static final double RESERVE = 12.0 * MEGABYTE;

  private static final double USABLE_SHARE = 0.9;

  private Heap() {}

  /** Throws unless this many bytes fit the heap. */
  public static void require(double bytes, String what) {
    if (!fits(bytes)) {
      throw new Failure(shortage(bytes, what));
    }
  }

  /** Returns the message for something that needs more bytes than fit. */
  public static Message shortage(double bytes, String what) {
    long needed = megabytesFor(bytes);
    return Message.of(
        what
            + " needs about "
            + needed
            + " MB of memory, and the Java heap has "
            + heap()
            + " MB; give it more, as with ",
        Setting.heap(needed + needed / 8));
  }

  /** Returns the message for something that needs these bytes beside what fills the heap. */
  public static Message furtherShortage(double bytes, String what) {
    return shortage(bytes + (double) heap() * MEGABYTE, what + ", with the matrix,");
  }

  /** Returns the message for a heap that filled in spite of the checks. */
  public static Message exhausted() {
    return Message.of(
        "not enough memory in the Java heap of " + heap() + " MB; give it more, as with ",
        Setting.heap(2 * heap()));
  }

  /** Returns whether this many bytes fit the heap. */
  public static boolean fits(double bytes) {
    return megabytesFor(bytes) <= heap();
  }

  private static long megabytesFor(double bytes) {
    return (long) Math.ceil((bytes / USABLE_SHARE + RESERVE) / MEGABYTE);
  }

  private static long heap() {
    return Runtime.getRuntime().maxMemory() / MEGABYTE;
  }
}
