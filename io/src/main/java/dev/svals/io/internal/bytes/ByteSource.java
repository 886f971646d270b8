package dev.svals.io.internal.bytes;

import java.io.IOException;
import java.nio.ByteBuffer;

/** Bytes that are asked for by their place, which never falls unless the source allows it. */
public interface ByteSource {
  /** Returns the bytes of a buffer up to its limit, which can be read at any place. */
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

  /** Reads at least one byte and at most so many, and returns their number, or −1 past the end. */
  int read(long place, byte[] bytes, int from, int most) throws IOException;

  /** Moves on to a place, or throws if nothing from there on can be read. */
  default void reach(long place) throws IOException {}

  /** Reads exactly so many bytes, and returns whether there were as many. */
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
