package dev.svals.io.internal.bytes;

import dev.svals.io.internal.limits.Failure;
import dev.svals.io.internal.limits.Heap;
import dev.svals.io.internal.limits.Message;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.util.zip.ZipException;
import org.apache.commons.compress.compressors.bzip2.BZip2CompressorInputStream;
import org.apache.commons.compress.compressors.gzip.GzipCompressorInputStream;
import org.jspecify.annotations.Nullable;
import org.tukaani.xz.XZInputStream;

/** Decompresses gzip, bzip2 and xz, each with any number of concatenated members. */
public final class Compression {
  private static final String GZIP = "\u001f\u008b";
  private static final String XZ = "\u00fd7zXZ";
  private static final String BZIP2_BLOCK = "1AY&SY";

  private Compression() {}

  /** Returns whether a file with these first bytes is compressed. */
  public static boolean recognises(String start) {
    return start.startsWith(GZIP)
        || start.startsWith(XZ)
        || (start.startsWith("BZh") && start.startsWith(BZIP2_BLOCK, 4));
  }

  /** Returns the decompressed stream, given one that supports marks and its first bytes. */
  public static InputStream unpack(InputStream in, String start, UnpackLimit limit) {
    return limit.watch(new Members(in, start));
  }

  /** Decompresses the members one by one, since the libraries miss a truncation between two. */
  private static final class Members extends InputStream {
    private final InputStream packed;
    private final String start;
    private @Nullable InputStream member;

    Members(InputStream packed, String start) {
      this.packed = packed;
      this.start = start;
    }

    @Override
    public int read() {
      throw new UnsupportedOperationException("the limit reads arrays");
    }

    @Override
    public int read(byte[] bytes, int from, int most) throws IOException {
      try {
        while (member != null || hasMore()) {
          member = member == null ? open() : member;
          int count = member.read(bytes, from, most);
          if (count >= 0) {
            return count;
          }
          member = null;
        }
        return -1;
      } catch (org.tukaani.xz.MemoryLimitException large) {
        throw new Failure(
            Message.of("the xz dictionary is too large: there is ", Heap.exhausted()));
      } catch (IOException | IndexOutOfBoundsException | IllegalArgumentException damage) {
        throw damage instanceof EOFException || (packed.read() < 0 && !isChecksum(damage))
            ? new EOFException()
            : new ZipException(
                isChecksum(damage) ? "its checksum is wrong" : "it cannot be unpacked");
      }
    }

    private static boolean isChecksum(Exception damage) {
      String message = String.valueOf(damage.getMessage());
      return message.contains("CRC") || message.contains("corrupt");
    }

    /** Skips the zeros with which tapes pad a file, and returns whether another member follows. */
    private boolean hasMore() throws IOException {
      int next = 0;
      while (next == 0) {
        packed.mark(1);
        next = packed.read();
      }
      packed.reset();
      return next > 0;
    }

    private InputStream open() throws IOException {
      if (start.startsWith(XZ)) {
        return new XZInputStream(
            packed, (int) Math.min(Integer.MAX_VALUE, Runtime.getRuntime().maxMemory() / 2048));
      }
      return start.startsWith(GZIP)
          ? new GzipCompressorInputStream(packed)
          : new BZip2CompressorInputStream(packed);
    }
  }
}
