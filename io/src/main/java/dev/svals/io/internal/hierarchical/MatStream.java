package dev.svals.io.internal.hierarchical;

import dev.svals.io.internal.bytes.ByteSource;
import dev.svals.io.internal.bytes.FileBytes;
import dev.svals.io.internal.bytes.StreamBytes;
import dev.svals.io.internal.limits.Failure;
import dev.svals.io.internal.limits.Limits;
import java.io.BufferedInputStream;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.zip.Inflater;
import java.util.zip.InflaterInputStream;
import org.jspecify.annotations.Nullable;

/**
 * One variable of a level 5 file as a stream, unpacked if it is compressed. Its parts can be found
 * without holding those between them, so a small matrix in a large file takes little memory.
 */
final class MatStream implements ByteSource, AutoCloseable {
  /** The most bytes of an element that holds flags, dimensions or names. */
  private static final int SMALL = 1 << 24;

  private final StreamBytes in;
  private final ByteOrder order;
  private final @Nullable Inflater inflater;

  /** The file offsets of this variable and of the next. */
  private final long start;

  private final long end;

  /** An upper bound of the variable's unpacked length. */
  private final long room;

  private final int type;

  /** Opens the variable at a file offset. */
  MatStream(FileBytes file, long start, ByteOrder order) throws IOException {
    this.order = order;
    this.start = start;
    InputStream raw = new BufferedInputStream(file.from(start));
    raw.mark(MatElement.TAG);
    ByteBuffer tag = wrap(raw.readNBytes(MatElement.TAG));
    long length = MatElement.length(tag);
    if (start + length > file.size()) {
      throw new EOFException();
    }
    type = tag.getInt(0);
    if (type == MatElement.COMPRESSED) {
      inflater = new Inflater();
      in = new StreamBytes(new InflaterInputStream(raw, inflater, 1 << 13), -1);
      end = start + length;
      room = Limits.UNPACKED_RATIO * length;
    } else {
      inflater = null;
      raw.reset();
      in = new StreamBytes(raw, file.size() - start);
      end = start + MatElement.padded(length);
      room = length;
    }
  }

  /** Returns whether the first tag is that of a variable. */
  boolean isVariable() {
    return type == MatElement.MATRIX || type == MatElement.COMPRESSED;
  }

  long start() {
    return start;
  }

  long end() {
    return end;
  }

  /** Returns how many bytes of the variable have been passed. */
  long position() {
    return in.position();
  }

  /** Reads the tag of an element, and returns its type and where it ends. */
  Tag open() throws IOException {
    long from = position();
    ByteBuffer tag = wrap(read(0, MatElement.TAG));
    long length = MatElement.length(tag);
    if (from + length > room) {
      throw new Failure(
          "the .mat file is damaged: it states "
              + length
              + " bytes of data, more than it can hold");
    }
    return new Tag(tag, from, from + length);
  }

  /** Reads a whole element that describes an array. */
  MatElement next() throws IOException {
    Tag tag = open();
    if (tag.end - tag.start > SMALL) {
      throw MatFile.damaged();
    }
    ByteBuffer whole = wrap(read(MatElement.TAG, (int) (MatElement.padded(tag.end) - position())));
    return MatElement.next(whole.put(0, tag.bytes, 0, MatElement.TAG));
  }

  @Override
  public int read(long place, byte[] bytes, int from, int most) throws IOException {
    return in.read(place, bytes, from, most);
  }

  @Override
  public void reach(long place) throws IOException {
    if (place < position()) {
      throw MatFile.damaged();
    }
    in.reach(place);
  }

  /**
   * Returns the next {@code count} bytes, in an array that starts with {@code free} unused ones.
   */
  byte[] read(int free, int count) throws IOException {
    byte[] bytes = new byte[free + count];
    if (!in.readFully(position(), bytes, free, count)) {
      throw new EOFException();
    }
    return bytes;
  }

  /** Returns a view of some bytes in the file's order. */
  ByteBuffer wrap(byte[] bytes) {
    return ByteBuffer.wrap(bytes).order(order);
  }

  /** Unpacks the rest, so that the checksum is verified. */
  void verify() throws IOException {
    if (inflater != null) {
      in.drain();
    }
  }

  /** Releases the inflater, and leaves the file open. */
  @Override
  public void close() {
    if (inflater != null) {
      inflater.end();
    }
  }

  /** An element's tag, and the element's range within the variable. */
  record Tag(ByteBuffer bytes, long start, long end) {
    boolean isArray() {
      return bytes.getInt(0) == MatElement.MATRIX;
    }

    /** Returns whether no data follows it. */
    boolean isEmpty() {
      return end == start + MatElement.TAG;
    }
  }
}
