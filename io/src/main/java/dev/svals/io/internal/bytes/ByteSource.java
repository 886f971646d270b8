package dev.svals.io.internal.bytes;

import java.io.IOException;
import java.nio.ByteBuffer;

/**
 * Bytes that are read by offset. Offsets must not decrease, unless the source has random access.
 */
public interface ByteSource {
  /** Returns a source with random access to a buffer, up to its limit. */
  static ByteSource of(ByteBuffer buffer) {
    return (place, bytes, from, most) -> {
      if (place >= buffer.limit()) {
        return -1;
      }
      int count = (int) Math.min(most, buffer.limit() - place);
      buffer.get((int) place, bytes, from, count);
      return count;
    };
  }

  /** Reads from 1 to {@code most} bytes, and returns their number, or −1 past the end. */
  int read(long place, byte[] bytes, int from, int most) throws IOException;

  /** Advances to an offset, or throws if nothing from there on can be read. */
  default void reach(long place) throws IOException {}

  /** Reads {@code count} bytes, and returns false if the source ends first. */
  default boolean readFully(long place, byte[] bytes, int from, int count) throws IOException {
    for (int done = 0; done < count; ) {
      int read = read(place + done, bytes, from + done, count - done);
      if (read < 0) {
        return false;
      }
      done += read;
    }
    return true;
  }
}
