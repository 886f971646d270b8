package dev.svals.io.internal.bytes;

import dev.svals.io.internal.limits.Failure;
import java.io.EOFException;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Path;

/**
 * Checks a zip file's end-of-central-directory record. If that is cut off, ZipFile finds the record
 * of a zip stored within, and takes all before that zip for a preamble.
 */
final class ZipEndRecord {
  // The signatures and sizes of the record, of its Zip64 form, and of the Zip64 locator.
  private static final int END = 0x06054b50;
  private static final int END_64 = 0x06064b50;
  private static final int LOCATOR = 0x07064b50;
  private static final int END_BYTES = 22;
  private static final int LOCATOR_BYTES = 20;
  private static final int LONGEST_COMMENT = 0xffff;

  private ZipEndRecord() {}

  /** Refuses a file unless the offsets in its last record count from the start of the file. */
  static void requireOwn(Path path) throws IOException {
    try (FileBytes file = new FileBytes(path)) {
      if (!isOwn(file)) {
        throw new Failure("the zip file is truncated or damaged: its list of members is missing");
      }
    }
  }

  private static boolean isOwn(FileBytes file) throws IOException {
    long start = Math.max(0, file.size() - LOCATOR_BYTES - END_BYTES - LONGEST_COMMENT);
    ByteBuffer tail = read(file, start, (int) (file.size() - start));
    for (int at = tail.limit() - END_BYTES; at >= 0; at--) {
      if (tail.getInt(at) == END && at + END_BYTES + tail.getChar(at + 20) <= tail.limit()) {
        if (at >= LOCATOR_BYTES && tail.getInt(at - LOCATOR_BYTES) == LOCATOR) {
          long place = tail.getLong(at - LOCATOR_BYTES + 8);
          return isRecord64(file, place, start + at - LOCATOR_BYTES);
        }
        long listBytes = Integer.toUnsignedLong(tail.getInt(at + 12));
        long listStart = Integer.toUnsignedLong(tail.getInt(at + 16));
        return listStart + listBytes == start + at;
      }
    }
    return false;
  }

  /** Whether a Zip64 end record, by its signature and length, fills this range exactly. */
  private static boolean isRecord64(FileBytes file, long start, long end) throws IOException {
    int head = Integer.BYTES + Long.BYTES;
    if (start < 0 || start > end - head) {
      return false;
    }
    ByteBuffer record = read(file, start, head);
    return record.getInt() == END_64 && record.getLong() == end - start - head;
  }

  private static ByteBuffer read(FileBytes file, long place, int count) throws IOException {
    byte[] bytes = new byte[count];
    if (!file.readFully(place, bytes, 0, count)) {
      throw new EOFException();
    }
    return ByteBuffer.wrap(bytes).order(ByteOrder.LITTLE_ENDIAN);
  }
}
