package dev.svals.io.internal.hierarchical;

import io.jhdf.Constants;
import io.jhdf.btree.BTreeV1;
import io.jhdf.dataset.chunked.Chunk;
import io.jhdf.dataset.chunked.DatasetInfo;
import io.jhdf.dataset.chunked.indexing.BTreeIndex;
import io.jhdf.dataset.chunked.indexing.ExtensibleArrayIndex;
import io.jhdf.dataset.chunked.indexing.FixedArrayIndex;
import io.jhdf.dataset.chunked.indexing.ImplicitChunkIndex;
import io.jhdf.dataset.chunked.indexing.SingleChunkIndex;
import io.jhdf.exceptions.HdfException;
import io.jhdf.object.message.DataLayoutMessage.ChunkedDataLayoutMessage;
import io.jhdf.object.message.DataLayoutMessage.ChunkedDataLayoutMessageV4;
import io.jhdf.object.message.DataSpace;
import io.jhdf.object.message.Message;
import java.nio.BufferUnderflowException;
import java.util.Arrays;
import java.util.Collection;
import java.util.HashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The locations of a dataset's chunks. It refuses an index that jHDF would silently misread. */
final class Hdf5ChunkIndex {
  // The kinds of index, as HDF5 numbers them. Those from IMPLICIT to EXTENSIBLE find a chunk by its
  // number.
  private static final int SINGLE = 1;
  private static final int IMPLICIT = 2;
  private static final int FIXED = 3;
  private static final int EXTENSIBLE = 4;

  private final Hdf5File file;
  private final int[] sides;
  private final int[] chunk;
  private final Map<Long, Chunk> written = new HashMap<>();

  /** Reads the index of a dataset whose chunks unpack to {@code bytes} bytes. */
  Hdf5ChunkIndex(Hdf5Dataset dataset, Message layout, int bytes) {
    file = dataset.file;
    sides = dataset.space.getDimensions();
    chunk = chunkSides(layout, sides.length);
    if (layout instanceof ChunkedDataLayoutMessageV4 newer) {
      if (newer.getAddress() != Constants.UNDEFINED_ADDRESS) {
        addNewer(newer, bytes, dataset.space);
      }
    } else {
      long root = ((ChunkedDataLayoutMessage) layout).getBTreeAddress();
      if (root != Constants.UNDEFINED_ADDRESS) {
        BTreeV1.createDataBTree(file.storage(), root, sides.length).getChunks().forEach(this::add);
      }
    }
  }

  /** Returns the sides of a chunk. The newer layout ends them with the bytes of an entry. */
  static int[] chunkSides(Message layout, int axes) {
    return Arrays.copyOf(
        layout instanceof ChunkedDataLayoutMessageV4 newer
            ? newer.getChunkDimensions()
            : ((ChunkedDataLayoutMessage) layout).getChunkDimensions(),
        axes);
  }

  /** Returns how many chunks cover an array. */
  static double count(int[] sides, int[] chunk) {
    double count = 1;
    for (int axis = 0; axis < sides.length; axis++) {
      count *= Math.ceil((double) sides[axis] / chunk[axis]);
    }
    return count;
  }

  private void add(Chunk one) {
    add(one, one.getChunkOffset());
  }

  private void add(Chunk one, int[] corner) {
    long number = number(corner);
    if (number >= 0
        && one.getAddress() != Constants.UNDEFINED_ADDRESS
        && written.put(number, one) != null) {
      throw file.damaged();
    }
  }

  /** Returns the chunk that starts at an entry, or null if it was never written. */
  @Nullable Chunk at(int[] corner) {
    return written.get(number(corner));
  }

  /**
   * Returns the number of the chunk that starts at an entry, or −1 if that is outside the array.
   */
  private long number(int[] corner) {
    long number = 0;
    for (int axis = 0; axis < sides.length; axis++) {
      if (corner[axis] < 0 || corner[axis] % chunk[axis] != 0) {
        throw file.damaged();
      }
      if (corner[axis] >= sides[axis]) {
        return -1;
      }
      number = number * along(axis, sides[axis]) + corner[axis] / chunk[axis];
    }
    return number;
  }

  /** Returns how many chunks cover this many entries of an axis. */
  private long along(int axis, long entries) {
    return (entries - 1) / chunk[axis] + 1;
  }

  private void addNewer(ChunkedDataLayoutMessageV4 layout, int bytes, DataSpace space) {
    int kind = layout.getIndexingType();
    if (kind < IMPLICIT || kind > EXTENSIBLE) {
      DatasetInfo shape = new DatasetInfo(bytes, sides, chunk);
      (kind == SINGLE
              ? new SingleChunkIndex(layout, shape)
              : new BTreeIndex(file.storage(), layout.getAddress(), shape))
          .getAllChunks()
          .forEach(this::add);
      return;
    }
    long[] most = space.getMaxSizes();
    for (Chunk one : numbered(layout, bytes, most)) {
      add(one, corner(one.getChunkOffset()[0], most));
    }
    // jHDF ends an extensible index at the first absent chunk.
    if (kind == EXTENSIBLE && written.size() < count(sides, chunk)) {
      throw Hdf5File.unsupported("an array that may grow and lacks some chunks");
    }
  }

  /** Lists chunks as those of a vector, so that the offset of each is its number in the index. */
  private Collection<Chunk> numbered(ChunkedDataLayoutMessageV4 layout, int bytes, long[] most) {
    int kind = layout.getIndexingType();
    double count = 1;
    for (int axis = 0; axis < sides.length; axis++) {
      count *= (double) along(axis, most[axis] < 0 ? sides[axis] : most[axis]);
    }
    // jHDF computes the addresses of these chunks in an int.
    if (kind == IMPLICIT && count * bytes > Integer.MAX_VALUE) {
      throw Hdf5File.unsupported("more than 2 GB of chunks without an index");
    }
    DatasetInfo vector = new DatasetInfo(bytes, new int[] {(int) count}, new int[] {1});
    long address = layout.getAddress();
    try {
      return switch (kind) {
        case IMPLICIT -> new ImplicitChunkIndex(address, vector).getAllChunks();
        case FIXED -> new FixedArrayIndex(file.storage(), address, vector).getAllChunks();
        default -> new ExtensibleArrayIndex(file.storage(), address, vector).getAllChunks();
      };
    } catch (HdfException | BufferUnderflowException unread) {
      // jHDF reads no pages in an extensible index, and no absent ones in a fixed index.
      throw Hdf5File.unsupported(
          "a chunk index that has gaps, is long and in pages, or is faulty,");
    }
  }

  /**
   * Returns the first entry of the chunk with a number. Chunks are numbered for the largest shape
   * that the array may take, and an unlimited axis changes slowest.
   */
  private int[] corner(long number, long[] most) {
    int[] corner = new int[sides.length];
    int slowest = 0;
    long rest = number;
    for (int axis = sides.length - 1; axis >= 0; axis--) {
      if (most[axis] < 0) {
        slowest = axis;
      } else {
        corner[axis] = Math.toIntExact(rest % along(axis, most[axis]) * chunk[axis]);
        rest /= along(axis, most[axis]);
      }
    }
    corner[slowest] += Math.toIntExact(rest * chunk[slowest]);
    return corner;
  }
}
