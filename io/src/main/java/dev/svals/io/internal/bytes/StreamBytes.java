package dev.svals.io.internal.bytes;

import dev.svals.io.internal.limits.Failure;
import dev.svals.io.internal.limits.ReadingMeter;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import org.jspecify.annotations.Nullable;

/** The rest of a stream as a forward-only source. After a failure, every read fails alike. */
public final class StreamBytes implements ByteSource {
  private static final int SKIP_BYTES = 1 << 16;

  /** The initial size of the buffer for skipping, which grows with the position. */
  private static final int LEAST_SKIP = 512;

  private final InputStream in;

  /** The length of the stream, or −1 if it is unknown and the stream cannot skip. */
  private final long size;

  private long position;
  private byte[] skipped = new byte[0];
  private @Nullable Failure fault;

  /** Takes a stream and its remaining length, which is −1 unless it reads a file. */
  public StreamBytes(InputStream in, long size) {
    this.in = in;
    this.size = size;
  }

  @Override
  public int read(long place, byte[] bytes, int from, int most) throws IOException {
    return holds(place) ? next(bytes, from, most) : -1;
  }

  @Override
  public void reach(long place) throws IOException {
    if (!holds(place)) {
      throw new EOFException();
    }
  }

  /** Advances to an offset, and returns whether the stream is that long. */
  public boolean holds(long place) throws IOException {
    if (fault != null) {
      throw fault;
    }
    if (place > position && size >= place) {
      in.skipNBytes(place - position);
      position = place;
    }
    while (position < place) {
      ReadingMeter.stopIfInterrupted();
      int step = (int) Math.min(SKIP_BYTES, Math.min(place - position, LEAST_SKIP + position));
      skipped = skipped.length < step ? new byte[step] : skipped;
      if (next(skipped, 0, step) < 0) {
        return false;
      }
    }
    return true;
  }

  private int next(byte[] bytes, int from, int most) throws IOException {
    try {
      int count = in.read(bytes, from, most);
      position += Math.max(0, count);
      return count;
    } catch (IOException cause) {
      fault = Failure.of(cause);
      throw cause;
    } catch (Failure failure) {
      fault = failure;
      throw failure;
    }
  }

  /** Returns how many bytes have been passed. */
  public long position() {
    return position;
  }

  /** Reads to the end, so that any checksum is verified. */
  public void drain() throws IOException {
    holds(Long.MAX_VALUE);
  }

  /** Returns whether the stream ends at an offset. Reading the end verifies any checksum. */
  public boolean endsAt(long place) throws IOException {
    reach(place);
    return next(new byte[1], 0, 1) < 0;
  }
}
