package dev.svals.io.internal.hierarchical;

import dev.svals.io.internal.bytes.ByteSource;
import dev.svals.io.internal.bytes.FileBytes;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** Tells HDF5 from other formats, without loading its library. */
public final class Hdf5Signature {
  private static final String MARK = "\u0089HDF\r\n\u001a\n";

  /** The leading bytes of the signature that spell the format's name. */
  private static final int NAME = 4;

  /** The signature may follow a user block of this size times a power of two. */
  private static final int LEAST_BLOCK = 512;

  private Hdf5Signature() {}

  /** Returns whether the signature is in a stream's first bytes, or in the file if there is one. */
  public static boolean isIn(byte[] start, @Nullable Path file) throws IOException {
    // A file that was cut short, or copied as text, is better refused as HDF5 than read as a table.
    if (new String(start, 0, Math.min(start.length, NAME), StandardCharsets.ISO_8859_1)
        .equals(MARK.substring(0, NAME))) {
      return true;
    }
    if (file == null) {
      return offsetIn(ByteSource.of(ByteBuffer.wrap(start))) >= 0;
    }
    try (FileBytes whole = new FileBytes(file)) {
      return offsetIn(whole) >= 0;
    }
  }

  /** Returns where the signature is, or −1. */
  static long offsetIn(ByteSource source) throws IOException {
    byte[] mark = MARK.getBytes(StandardCharsets.ISO_8859_1);
    byte[] found = new byte[mark.length];
    for (long at = 0;
        source.readFully(at, found, 0, found.length);
        at = Math.max(LEAST_BLOCK, 2 * at)) {
      if (Arrays.equals(mark, found)) {
        return at;
      }
    }
    return -1;
  }
}
