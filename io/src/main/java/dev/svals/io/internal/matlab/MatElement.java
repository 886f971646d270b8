package dev.svals.io.internal.matlab;

import dev.svals.io.internal.limits.Failure;
import dev.svals.io.internal.limits.Heap;
import dev.svals.io.internal.limits.Limits;
import java.io.ByteArrayInputStream;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.util.zip.InflaterInputStream;

/**
 * One tagged element of a level 5 file. Walking them finds the variables without decoding any, so
 * that only the chosen one goes to the library: it trips over text that is no concern of ours.
 *
 * @param whole the tag and the data
 */
record MatElement(int type, ByteBuffer whole, ByteBuffer data) {
  static final int MATRIX = 14;
  static final int COMPRESSED = 15;
  static final int TAG = 8;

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
    int end = (int) (start + length);
    int padded =
        first == COMPRESSED ? end : Math.min(buffer.remaining(), (end + TAG - 1) / TAG * TAG);
    buffer.position(at + padded);
    return new MatElement(
        first & 0xffff,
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

  /** Returns the element that this one holds compressed, or only so many first bytes of it. */
  MatElement unpacked(int most) throws IOException {
    if (type != COMPRESSED) {
      return this;
    }
    try (InputStream in =
        new InflaterInputStream(
            new ByteArrayInputStream(data.array(), data.arrayOffset(), data.limit()))) {
      ByteBuffer tag = ByteBuffer.wrap(in.readNBytes(TAG)).order(data.order());
      long stated = tag.limit() < TAG ? -1 : Integer.toUnsignedLong(tag.getInt(4));
      if (stated < 0 || stated > Limits.UNPACKED_RATIO * data.limit()) {
        throw new Failure(
            "the .mat file is damaged: it states "
                + stated
                + " bytes of data, more than it can hold");
      }
      int length = (int) Math.min(most, stated);
      if (stated > Limits.ENTRIES && length == Limits.ENTRIES) {
        throw new Failure(
            "a variable is larger than the limit of "
                + Limits.ENTRIES
                + " bytes; save it with -v7.3");
      }
      Heap.require(data.array().length + 3.0 * length, "the data of this .mat file");
      ByteBuffer element = ByteBuffer.allocate(TAG + length).order(data.order());
      element.putInt(0, tag.getInt(0)).putInt(4, length);
      // One byte more reaches the checksum.
      if (in.readNBytes(element.array(), TAG, length) < length
          || (length == stated && in.read() >= 0)) {
        throw new EOFException();
      }
      return next(element);
    }
  }
}
