package dev.svals.io.internal.bytes;

import dev.svals.io.internal.limits.Failure;
import dev.svals.io.internal.limits.Limits;
import dev.svals.io.internal.limits.ReadingMeter;
import java.io.FilterInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.util.function.LongSupplier;

/** Counts the bytes that are unpacked from a file, and refuses more than the limit. */
public final class UnpackLimit {
  private final LongSupplier packed;

  /** The bytes of all the streams that it watches. */
  private long count;

  /** Takes a supplier of the number of packed bytes that have been read. */
  public UnpackLimit(LongSupplier packed) {
    this.packed = packed;
  }

  /** Wraps an unpacking stream so that its bytes count towards the limit. */
  InputStream watch(InputStream unpacked) {
    return new FilterInputStream(unpacked) {
      @Override
      public int read() throws IOException {
        byte[] one = new byte[1];
        return read(one, 0, 1) < 0 ? -1 : one[0] & 0xff;
      }

      @Override
      public int read(byte[] bytes, int from, int most) throws IOException {
        ReadingMeter.stopIfInterrupted();
        int read = in.read(bytes, from, most);
        count += Math.max(0, read);
        require(count);
        return read;
      }
    };
  }

  /** Refuses a number of unpacked bytes that is past the limit. */
  void require(long unpacked) {
    if (unpacked > Limits.UNPACKED_BYTES + Limits.UNPACKED_RATIO * packed.getAsLong()) {
      throw new Failure(
          "the file unpacks to more than the limit of "
              + Limits.UNPACKED_RATIO
              + " times its size; if it is a matrix, unpack it yourself");
    }
  }
}
