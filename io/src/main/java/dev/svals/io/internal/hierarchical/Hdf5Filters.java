package dev.svals.io.internal.hierarchical;

import dev.svals.io.internal.limits.Failure;
import io.jhdf.dataset.DatasetBase;
import io.jhdf.filter.ByteShuffleFilter;
import io.jhdf.filter.LzfFilter;
import io.jhdf.object.message.FilterPipelineMessage;
import io.jhdf.object.message.FilterPipelineMessage.FilterInfo;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.zip.DataFormatException;
import java.util.zip.Inflater;

/**
 * Undoes the filters of a dataset's chunks. jHDF's own pipeline tests no checksum, unpacks without
 * a limit, and overlooks that a chunk may have skipped a filter.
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
  Hdf5Filters(DatasetBase dataset, int bytes) {
    this.bytes = bytes;
    filters =
        dataset.getHeader().hasMessageOfType(FilterPipelineMessage.class)
            ? dataset.getHeader().getMessageOfType(FilterPipelineMessage.class).getFilters()
            : List.of();
    for (FilterInfo filter : filters) {
      if (!List.of(DEFLATE, SHUFFLE, FLETCHER, LZF).contains(filter.getId())) {
        throw new Failure(
            "cannot undo HDF5's filter "
                + filter.getId()
                + " "
                + Failure.quote(String.valueOf(filter.getName()))
                + "; save the array with gzip or no compression");
      }
    }
  }

  /** Decodes a chunk. A set bit of its filter mask marks a filter that the writer skipped. */
  byte[] undo(byte[] chunk, BitSet skipped) {
    byte[] data = chunk;
    for (int k = filters.size() - 1; k >= 0; k--) {
      if (!skipped.get(k)) {
        data = undo(filters.get(k), data);
      }
    }
    if (data.length != bytes) {
      throw damaged("a chunk has the wrong size");
    }
    return data;
  }

  private byte[] undo(FilterInfo filter, byte[] data) {
    return switch (filter.getId()) {
      case DEFLATE -> inflate(data);
      case SHUFFLE -> new ByteShuffleFilter().decode(data, filter.getData());
      case FLETCHER -> verified(data);
      default -> new LzfFilter().decode(data, new int[] {0, 0, bytes});
    };
  }

  private byte[] inflate(byte[] packed) {
    Inflater inflater = new Inflater();
    try {
      inflater.setInput(packed);
      byte[] data = new byte[bytes];
      int count = inflater.inflate(data);
      // A checksum may have been packed with the data.
      byte[] more = new byte[2 * Integer.BYTES];
      int extra = inflater.inflate(more);
      if (count < bytes || !inflater.finished()) {
        throw damaged("a chunk has the wrong size");
      }
      return extra == 0
          ? data
          : ByteBuffer.allocate(bytes + extra).put(data).put(more, 0, extra).array();
    } catch (DataFormatException damage) {
      throw damaged("a chunk cannot be unpacked");
    } finally {
      inflater.end();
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
