package dev.svals.io.internal.hierarchical;

import java.io.EOFException;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;

/**
 * One tagged element of a level 5 file. The variables are found from the tags alone, so that only
 * the chosen one goes to the MAT File Library, which fails on some text variables.
 *
 * @param whole the tag and the data
 */
record MatElement(ByteBuffer whole, ByteBuffer data) {
  static final int MATRIX = 14;
  static final int COMPRESSED = 15;
  static final int TAG = 8;

  /** Returns the bytes of an element that starts with this tag, without its padding. */
  static long length(ByteBuffer tag) throws EOFException {
    if (tag.limit() < TAG) {
      throw new EOFException();
    }
    return tag.getInt(0) >>> 16 != 0 ? TAG : TAG + Integer.toUnsignedLong(tag.getInt(4));
  }

  static long padded(long length) {
    return (length + TAG - 1) / TAG * TAG;
  }

  /** Reads the element at a buffer's position, and moves past it. */
  static MatElement next(ByteBuffer buffer) throws EOFException {
    if (buffer.remaining() < TAG) {
      throw new EOFException();
    }
    int at = buffer.position();
    int first = buffer.getInt(at);
    boolean small = first >>> 16 != 0;
    int start = small ? TAG / 2 : TAG;
    long length =
        small ? Math.min(TAG / 2, first >>> 16) : Integer.toUnsignedLong(buffer.getInt(at + 4));
    if (start + length > buffer.remaining()) {
      throw new EOFException();
    }
    int padded = (int) Math.min(buffer.remaining(), padded(start + length));
    buffer.position(at + padded);
    return new MatElement(
        buffer.slice(at, padded).order(buffer.order()),
        buffer.slice(at + start, (int) length).order(buffer.order()));
  }

  /** Returns a fresh view of the data, to be read from its start. */
  ByteBuffer open() {
    return data.duplicate().order(data.order());
  }

  String text() {
    return StandardCharsets.UTF_8.decode(open()).toString();
  }
}
