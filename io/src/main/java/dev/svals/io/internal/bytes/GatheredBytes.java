package dev.svals.io.internal.bytes;

import java.io.IOException;

/**
 * An array whose file scatters the entries of a matrix, seen as if it were stored row by row. A
 * subclass gathers a part of it at a time.
 */
public abstract class GatheredBytes implements ByteSource {
  /** A part takes an eighth of the heap, and no more than this, unless it cannot be smaller. */
  private static final long MOST_BYTES = 64 << 20;

  private byte[] held = new byte[0];
  private long start;
  private long end;

  /** Returns the bytes that a part should not pass. */
  protected static long windowBytes() {
    return Math.min(MOST_BYTES, Runtime.getRuntime().maxMemory() / 8);
  }

  /** Fills the array that {@link #open} returns with a part that holds a place. */
  protected abstract void gather(long place) throws IOException;

  /** Returns an array for the part that has so many bytes from a place on. It holds old data. */
  protected final byte[] open(long from, int count) {
    if (held.length < count) {
      held = new byte[count];
    }
    start = from;
    end = from + count;
    return held;
  }

  @Override
  public final int read(long place, byte[] bytes, int from, int most) throws IOException {
    if (place < start || place >= end) {
      boolean whole = false;
      try {
        gather(place);
        whole = true;
      } finally {
        end = whole ? end : start;
      }
    }
    int count = (int) Math.min(most, end - place);
    System.arraycopy(held, (int) (place - start), bytes, from, count);
    return count;
  }
}
