package dev.svals.io.internal.hierarchical;

import com.ning.compress.lzf.LZF;
import com.ning.compress.lzf.LZFException;
import com.ning.compress.lzf.impl.VanillaChunkDecoder;
import dev.svals.io.internal.limits.Failure;
import io.jhdf.filter.ByteShuffleFilter;
import io.jhdf.object.message.FilterPipelineMessage;
import io.jhdf.object.message.FilterPipelineMessage.FilterInfo;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.function.Supplier;
import java.util.zip.DataFormatException;
import java.util.zip.Inflater;

/**
 * Undoes the filters of a dataset's chunks. jHDF's own pipeline tests no checksum, unpacks without
 * a limit, overlooks that a chunk may have skipped a filter, and takes LZF data for raw data if
 * both have one length.
 */
final class Hdf5Filters {
  // HDF5's filter identifiers.
  private static final int DEFLATE = 1;
  private static final int SHUFFLE = 2;
  private static final int FLETCHER = 3;
  private static final int LZF = 32_000;

  private static final int MODULUS = 65_535;

  private final List<FilterInfo> filters;
  private final int bytes;

  /**
   * Reads the filter pipeline of chunks of {@code bytes} bytes, or refuses an unsupported filter.
   */
  Hdf5Filters(Hdf5Header header, int bytes) {
    this.bytes = bytes;
    filters =
        header.has(FilterPipelineMessage.MESSAGE_TYPE)
            ? ((FilterPipelineMessage) header.parse(FilterPipelineMessage.MESSAGE_TYPE))
                .getFilters()
            : List.of();
    for (FilterInfo filter : filters) {
      if (!List.of(DEFLATE, SHUFFLE, FLETCHER, LZF).contains(filter.getId())) {
        throw new Failure(
            "cannot undo HDF5's filter "
                + filter.getId()
                + " "
                + Failure.quote(String.valueOf(filter.getName()))
                + ", which is not supported; save the array with gzip or no compression");
      }
    }
  }

  /**
   * Decodes a chunk, of which it holds the only reference, so that two copies exist at most. A set
   * bit of its filter mask marks a filter that the writer skipped.
   */
  byte[] undo(Supplier<byte[]> chunk, BitSet skipped) {
    byte[] data = chunk.get();
    for (int k = filters.size() - 1; k >= 0; k--) {
      if (!skipped.get(k)) {
        FilterInfo filter = filters.get(k);
        data =
            switch (filter.getId()) {
              case SHUFFLE -> new ByteShuffleFilter().decode(data, filter.getData());
              case FLETCHER -> verified(data);
              case DEFLATE -> inflate(data, bytesBefore(k, skipped));
              default -> expandLzf(data, bytesBefore(k, skipped));
            };
      }
    }
    if (data.length != bytes) {
      throw damaged("a chunk has the wrong size");
    }
    return data;
  }

  /** Returns the bytes that went into a filter: the chunk, and any checksum that came before. */
  private int bytesBefore(int filter, BitSet skipped) {
    int count = bytes;
    for (int k = 0; k < filter; k++) {
      count += filters.get(k).getId() == FLETCHER && !skipped.get(k) ? Integer.BYTES : 0;
    }
    return count;
  }

  private static byte[] inflate(byte[] packed, int count) {
    Inflater inflater = new Inflater();
    try {
      inflater.setInput(packed);
      byte[] data = new byte[count];
      if (inflater.inflate(data) < count
          || inflater.inflate(new byte[1]) > 0
          || !inflater.finished()) {
        throw damaged("a chunk has the wrong size");
      }
      return data;
    } catch (DataFormatException damage) {
      throw damaged("a chunk cannot be unpacked");
    } finally {
      inflater.end();
    }
  }

  private static byte[] expandLzf(byte[] packed, int count) {
    byte[] data = new byte[count];
    try {
      // The library's other decoder uses sun.misc.Unsafe, of which newer JDKs warn.
      new VanillaChunkDecoder().decodeChunk(packed, 0, data, 0, count);
      return data;
    } catch (LZFException | IndexOutOfBoundsException damage) {
      throw damaged("a chunk cannot be unpacked");
    }
  }

  /** Verifies the Fletcher-32 checksum, and strips it. */
  private static byte[] verified(byte[] chunk) {
    int length = chunk.length - Integer.BYTES;
    int low = 0;
    int high = 0;
    for (int k = 0; k < length; k += 2) {
      low = (low + ((chunk[k] & 0xff) << 8 | (k + 1 < length ? chunk[k + 1] & 0xff : 0))) % MODULUS;
      high = (high + low) % MODULUS;
    }
    ByteBuffer stored = ByteBuffer.wrap(chunk).order(ByteOrder.LITTLE_ENDIAN);
    if (stored.getChar(length) % MODULUS != low || stored.getChar(length + 2) % MODULUS != high) {
      throw damaged("the checksum of its data is wrong");
    }
    return Arrays.copyOf(chunk, length);
  }

  private static Failure damaged(String cause) {
    return new Failure("the file is damaged: " + cause);
  }
}
