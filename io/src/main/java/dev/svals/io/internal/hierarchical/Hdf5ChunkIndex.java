package dev.svals.io.internal.hierarchical;

import dev.svals.io.internal.limits.Failure;
import io.jhdf.Constants;
import io.jhdf.btree.BTreeV1;
import io.jhdf.dataset.chunked.Chunk;
import io.jhdf.dataset.chunked.ChunkedDatasetBase;
import io.jhdf.dataset.chunked.DatasetInfo;
import io.jhdf.dataset.chunked.indexing.BTreeIndex;
import io.jhdf.dataset.chunked.indexing.ChunkIndex;
import io.jhdf.dataset.chunked.indexing.ExtensibleArrayIndex;
import io.jhdf.dataset.chunked.indexing.FixedArrayIndex;
import io.jhdf.dataset.chunked.indexing.ImplicitChunkIndex;
import io.jhdf.dataset.chunked.indexing.SingleChunkIndex;
import io.jhdf.exceptions.HdfException;
import io.jhdf.object.message.DataLayoutMessage;
import io.jhdf.object.message.DataLayoutMessage.ChunkedDataLayoutMessage;
import io.jhdf.object.message.DataLayoutMessage.ChunkedDataLayoutMessageV4;
import io.jhdf.object.message.FillValueMessage;
import io.jhdf.storage.HdfBackingStorage;
import java.nio.BufferUnderflowException;
import java.nio.ByteBuffer;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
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

  private final int[] sides;
  private final int[] chunk;
  private final Map<Long, Chunk> written = new HashMap<>();

  /** Reads the index of a dataset whose chunks unpack to {@code bytes} bytes. */
  Hdf5ChunkIndex(ChunkedDatasetBase dataset, int bytes) {
    sides = dataset.getDimensions();
    chunk = dataset.getChunkDimensions();
    DataLayoutMessage layout = dataset.getHeader().getMessageOfType(DataLayoutMessage.class);
    for (Chunk one : index(dataset, layout, bytes)) {
      long number = number(one.getChunkOffset());
      if (number >= 0
          && one.getAddress() != Constants.UNDEFINED_ADDRESS
          && written.put(number, one) != null) {
        throw unreadable("overlap");
      }
    }
    double count = 1;
    for (int axis = 0; axis < sides.length; axis++) {
      count *= (double) along(axis, sides[axis]);
    }
    // jHDF ends an extensible index at the first absent chunk.
    boolean extensible =
        layout instanceof ChunkedDataLayoutMessageV4 newer && newer.getIndexingType() == EXTENSIBLE;
    if (written.size() < count && (extensible || !isFilledWithZeros(dataset))) {
      throw unreadable("were not all written");
    }
  }

  /** Returns the chunk that starts at an entry, or null if it holds only zeros. */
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
        throw unreadable("overlap");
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

  private Collection<Chunk> index(ChunkedDatasetBase dataset, DataLayoutMessage layout, int bytes) {
    HdfBackingStorage file = dataset.getHdfFile().getHdfBackingStorage();
    if (layout instanceof ChunkedDataLayoutMessage older) {
      return older.getBTreeAddress() == Constants.UNDEFINED_ADDRESS
          ? List.of()
          : BTreeV1.createDataBTree(file, older.getBTreeAddress(), sides.length).getChunks();
    }
    ChunkedDataLayoutMessageV4 newer = (ChunkedDataLayoutMessageV4) layout;
    int kind = newer.getIndexingType();
    if (newer.getAddress() == Constants.UNDEFINED_ADDRESS) {
      return List.of();
    }
    if (kind >= IMPLICIT && kind <= EXTENSIBLE && !isInOrder(dataset.getMaxSize())) {
      throw unreadable("are numbered for an array that may grow");
    }
    DatasetInfo shape = new DatasetInfo(bytes, sides, chunk);
    Collection<Chunk> all;
    try {
      all = open(file, newer, shape).getAllChunks();
    } catch (HdfException | BufferUnderflowException unread) {
      // jHDF reads no pages in an extensible index, and no absent ones in a fixed index.
      if (kind != FIXED && kind != EXTENSIBLE) {
        throw unread;
      }
      throw unreadable("have an index that is damaged, or is long and in pages");
    }
    // jHDF computes the offsets of these chunks in an int.
    if (kind == IMPLICIT && (long) all.size() * bytes > Integer.MAX_VALUE) {
      throw unreadable("take more than 2 GB without an index");
    }
    return all;
  }

  private static ChunkIndex open(
      HdfBackingStorage file, ChunkedDataLayoutMessageV4 newer, DatasetInfo shape) {
    long address = newer.getAddress();
    return switch (newer.getIndexingType()) {
      case SINGLE -> new SingleChunkIndex(newer, shape);
      case IMPLICIT -> new ImplicitChunkIndex(address, shape);
      case FIXED -> new FixedArrayIndex(file, address, shape);
      case EXTENSIBLE -> new ExtensibleArrayIndex(file, address, shape);
      default -> new BTreeIndex(file, address, shape);
    };
  }

  /** Whether chunks are numbered by the present shape, with no gaps left for growth. */
  private boolean isInOrder(long[] most) {
    boolean several = false;
    for (int axis = 0; axis < sides.length; axis++) {
      if (several && (most[axis] < 0 || along(axis, most[axis]) != along(axis, sides[axis]))) {
        return false;
      }
      several |= most[axis] < 0 || most[axis] > chunk[axis];
    }
    return true;
  }

  private static boolean isFilledWithZeros(ChunkedDatasetBase dataset) {
    if (!dataset.getHeader().hasMessageOfType(FillValueMessage.class)) {
      return true;
    }
    FillValueMessage fill = dataset.getHeader().getMessageOfType(FillValueMessage.class);
    return !fill.isFillValueDefined()
        || fill.getFillValue().equals(ByteBuffer.allocate(fill.getFillValue().remaining()));
  }

  private static Failure unreadable(String reason) {
    return new Failure(
        "cannot read this layout of HDF5: its chunks "
            + reason
            + "; save the matrix again whole, or as .npy");
  }
}
