package dev.svals.io.internal.matlab;

import dev.svals.io.internal.limits.Failure;
import dev.svals.io.internal.limits.Limits;
import dev.svals.io.internal.limits.ReadingMeter;
import java.io.BufferedInputStream;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.channels.Channels;
import java.nio.channels.FileChannel;
import java.util.zip.Inflater;
import java.util.zip.InflaterInputStream;
import org.jspecify.annotations.Nullable;

/**
 * One variable of a level 5 file as a stream, unpacked if it is compressed. Its parts can be found
 * without holding those between them, so a small matrix in a large file takes little memory.
 */
final class MatStream implements AutoCloseable {
  /** Flags, dimensions and names take no more than so many bytes. */
  private static final int SMALL = 1 << 24;

  private final InputStream in;
  private final ByteOrder order;
  private final @Nullable Inflater inflater;

  /** Where the next variable starts in the file. */
  private final long end;

  /** The most bytes that this one can have. */
  private final long room;

  private long position;

  /** Opens the variable that starts at a place in a file. */
  MatStream(FileChannel file, long start, ByteOrder order) throws IOException {
    this.order = order;
    InputStream raw = new BufferedInputStream(Channels.newInputStream(file.position(start)));
    raw.mark(MatElement.TAG);
    ByteBuffer tag = wrap(raw.readNBytes(MatElement.TAG));
    long length = MatElement.length(tag);
    if (start + length > file.size()) {
      throw new EOFException();
    }
    if (tag.getInt(0) == MatElement.COMPRESSED) {
      inflater = new Inflater();
      in = new InflaterInputStream(raw, inflater, 1 << 13);
      end = start + length;
      room = Limits.UNPACKED_RATIO * length;
    } else {
      inflater = null;
      raw.reset();
      in = raw;
      end = start + MatElement.padded(length);
      room = length;
    }
  }

  long end() {
    return end;
  }

  /** Returns how many bytes of the variable have been passed. */
  long position() {
    return position;
  }

  /** Reads the tag of an element, and returns its type and where it ends. */
  Tag open() throws IOException {
    long start = position;
    ByteBuffer tag = wrap(read(0, MatElement.TAG));
    long length = MatElement.length(tag);
    if (start + length > room) {
      throw new Failure(
          "the .mat file is damaged: it states "
              + length
              + " bytes of data, more than it can hold");
    }
    return new Tag(tag, start, start + length);
  }

  /** Reads a whole element that describes an array. */
  MatElement next() throws IOException {
    Tag tag = open();
    if (tag.end - tag.start > SMALL) {
      throw MatReader.damaged();
    }
    ByteBuffer whole = wrap(read(MatElement.TAG, (int) (MatElement.padded(tag.end) - position)));
    return MatElement.next(whole.put(0, tag.bytes, 0, MatElement.TAG));
  }

  /** Moves on to a place. */
  void skipTo(long place) throws IOException {
    if (place < position) {
      throw MatReader.damaged();
    }
    while (position < place) {
      ReadingMeter.stopIfInterrupted();
      long step = Math.min(place - position, SMALL);
      in.skipNBytes(step);
      position += step;
    }
  }

  /** Returns the next bytes, after so many free ones. */
  byte[] read(int free, int count) throws IOException {
    byte[] bytes = new byte[free + count];
    if (in.readNBytes(bytes, free, count) < count) {
      throw new EOFException();
    }
    position += count;
    return bytes;
  }

  /** Returns a view of some bytes in the file's order. */
  ByteBuffer wrap(byte[] bytes) {
    return ByteBuffer.wrap(bytes).order(order);
  }

  /** Unpacks the rest, which reaches the checksum. */
  void verify() throws IOException {
    while (inflater != null && in.skip(SMALL) > 0) {
      ReadingMeter.stopIfInterrupted();
    }
  }

  /** Leaves the file open. */
  @Override
  public void close() {
    if (inflater != null) {
      inflater.end();
    }
  }

  /** The start of an element, and where in the variable that lies. */
  record Tag(ByteBuffer bytes, long start, long end) {
    boolean opensArray() {
      return bytes.getInt(0) == MatElement.MATRIX && end > start + MatElement.TAG;
    }
  }
}
