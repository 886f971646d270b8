package dev.svals.io.internal.matlab;

import dev.svals.io.internal.limits.Failure;
import dev.svals.io.internal.limits.Heap;
import io.jhdf.Constants;
import io.jhdf.api.Dataset;
import io.jhdf.dataset.chunked.Chunk;
import io.jhdf.dataset.chunked.ChunkedDatasetBase;
import io.jhdf.dataset.chunked.DatasetInfo;
import io.jhdf.dataset.chunked.indexing.FixedArrayIndex;
import io.jhdf.exceptions.HdfException;
import io.jhdf.filter.FilterManager;
import io.jhdf.object.message.DataLayoutMessage;

/** Refuses the layouts of chunks from which jHDF would make a wrong array without a word. */
final class Chunks {
  // The kinds of index that find a chunk by its number, as HDF5 numbers them.
  private static final int IMPLICIT = 2;
  private static final int FIXED = 3;
  private static final int EXTENSIBLE = 4;

  static {
    FilterManager.addFilter(new Fletcher32());
  }

  private Chunks() {}

  /** Refuses a dataset unless it will be read rightly. */
  static void requireReadable(Dataset dataset) {
    if (!(dataset instanceof ChunkedDatasetBase chunked)) {
      return;
    }
    int[] sides = chunked.getDimensions();
    int[] chunk = chunked.getChunkDimensions();
    double bytes = chunked.getDataType().getSize();
    for (int side : chunk) {
      bytes *= side;
    }
    Heap.require(4 * bytes, "a chunk of this .mat file");
    int index = 0;
    if (chunked.getHeader().getMessageOfType(DataLayoutMessage.class)
        instanceof DataLayoutMessage.ChunkedDataLayoutMessageV4 layout) {
      index = layout.getIndexingType();
      if (index >= IMPLICIT
          && index <= EXTENSIBLE
          && sides.length == 2
          && !isInOrder(sides, chunk, chunked.getMaxSize())) {
        throw unreadable("are numbered for an array that may grow");
      }
      if (index == FIXED) {
        requireAddresses(chunked, layout.getAddress(), (int) bytes);
      }
    }
    // The library takes an absent chunk for zeros, and ends an extensible index at the first.
    Object fill = chunked.getFillValue();
    if (index == EXTENSIBLE || (fill instanceof Number number && number.doubleValue() != 0)) {
      requireAll(chunked, new int[sides.length], 0);
    }
  }

  /** Whether the numbers of the chunks run along the rows as they are, with no room between. */
  private static boolean isInOrder(int[] sides, int[] chunk, long[] most) {
    boolean oneRow = most[0] >= 0 && most[0] <= chunk[0];
    return oneRow || (most[1] >= 0 && (most[1] - 1) / chunk[1] == (sides[1] - 1) / chunk[1]);
  }

  /** In an index of fixed size, the library follows the address that stands for none. */
  private static void requireAddresses(ChunkedDatasetBase dataset, long index, int bytes) {
    DatasetInfo shape =
        new DatasetInfo(bytes, dataset.getDimensions(), dataset.getChunkDimensions());
    for (Chunk chunk :
        new FixedArrayIndex(dataset.getHdfFile().getHdfBackingStorage(), index, shape)
            .getAllChunks()) {
      if (chunk.getAddress() == Constants.UNDEFINED_ADDRESS) {
        throw unreadable("were not all written");
      }
    }
  }

  private static void requireAll(ChunkedDatasetBase dataset, int[] corner, int axis) {
    if (axis == corner.length) {
      try {
        dataset.getRawChunkBuffer(corner.clone());
      } catch (HdfException absent) {
        throw unreadable("were not all written");
      }
      return;
    }
    for (corner[axis] = 0;
        corner[axis] < dataset.getDimensions()[axis];
        corner[axis] += Math.max(1, dataset.getChunkDimensions()[axis])) {
      requireAll(dataset, corner, axis + 1);
    }
  }

  private static Failure unreadable(String reason) {
    return new Failure(
        "cannot read this layout of a .mat file: its chunks "
            + reason
            + "; save the matrix again with MATLAB, or as .npy");
  }
}
