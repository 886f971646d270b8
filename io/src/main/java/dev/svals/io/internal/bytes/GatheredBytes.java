package dev.svals.io.internal.bytes;

import java.io.IOException;

/**
 * A row-major view of an array whose file scatters its entries. A subclass gathers one window of it
 * at a time.
 */
public abstract class GatheredBytes implements ByteSource {
  /** A window takes an eighth of the heap and at most this, unless it cannot be smaller. */
  private static final long MOST_BYTES = 64 << 20;

  private byte[] held = new byte[0];
  private long start;
  private long end;

  /** Returns the size that a window should not exceed. */
  protected static long windowBytes() {
    return Math.min(MOST_BYTES, Runtime.getRuntime().maxMemory() / 8);
  }

  /** Gathers a window that contains an offset, into the array that {@link #open} returns. */
  protected abstract void gather(long place) throws IOException;

  /** Returns the buffer for a window of {@code count} bytes at an offset. It is not cleared. */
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
