package dev.svals.io.internal.hierarchical;

import dev.svals.io.internal.bytes.GatheredBytes;
import dev.svals.io.internal.limits.Heap;
import dev.svals.io.internal.limits.Limits;
import io.jhdf.dataset.chunked.Chunk;
import io.jhdf.dataset.chunked.ChunkedDatasetBase;
import java.io.EOFException;
import java.io.IOException;
import java.util.Arrays;
import java.util.BitSet;
import org.jspecify.annotations.Nullable;

/**
 * The bytes of a chunked dataset, in the order of its entries. They are gathered a box at a time: a
 * run along one axis, within one layer of chunks, of all that lies along the later axes.
 */
final class Hdf5ChunkedBytes extends GatheredBytes {
  /** The copies held at once: stored, between two filters, unpacked, and the previous chunk. */
  private static final int CHUNK_COPIES = 4;

  private final Hdf5File file;
  private final int[] sides;
  private final int[] chunk;
  private final int size;
  private final Hdf5ChunkIndex chunks;
  private final Hdf5Filters filters;

  /** The bytes from one entry to the next along each axis: in the array, and in a chunk. */
  private final long[] stride;

  private final int[] chunkStride;

  /** The corners of the box: {@code low} is inclusive, and {@code high} exclusive. */
  private final int[] low;

  private final int[] high;
  private byte[] box = new byte[0];

  /** The last chunk that was unpacked, which the next box may need again. */
  private @Nullable Chunk last;

  private byte[] unpacked = new byte[0];

  Hdf5ChunkedBytes(Hdf5File file, ChunkedDatasetBase dataset) {
    this.file = file;
    sides = dataset.getDimensions();
    chunk = dataset.getChunkDimensions();
    size = dataset.getDataType().getSize();
    stride = new long[sides.length];
    chunkStride = new int[sides.length];
    low = new int[sides.length];
    high = new int[sides.length];
    long bytes = size;
    double chunkBytes = size;
    for (int axis = sides.length - 1; axis >= 0; axis--) {
      stride[axis] = bytes;
      chunkStride[axis] = (int) chunkBytes;
      bytes = Math.multiplyExact(bytes, sides[axis]);
      chunkBytes *= chunk[axis];
    }
    Heap.require(CHUNK_COPIES * chunkBytes, "a chunk of this file");
    if (chunkBytes < 1 || chunkBytes > Limits.ENTRIES) {
      throw file.damaged();
    }
    filters = new Hdf5Filters(dataset, (int) chunkBytes);
    chunks = new Hdf5ChunkIndex(dataset, (int) chunkBytes);
  }

  @Override
  protected void gather(long place) throws IOException {
    int run = 0;
    while (stride[run] > windowBytes()) {
      run++;
    }
    long start = 0;
    for (int axis = 0; axis < sides.length; axis++) {
      int index = (int) (place / stride[axis] % sides[axis]);
      if (axis == run) {
        long length = windowBytes() / stride[axis];
        int within = index % chunk[axis];
        low[axis] = index - (int) (within % length);
        high[axis] =
            (int)
                Math.min(
                    sides[axis], Math.min(low[axis] + length, (long) index - within + chunk[axis]));
      } else {
        low[axis] = axis < run ? index : 0;
        high[axis] = axis < run ? index + 1 : sides[axis];
      }
      start += low[axis] * stride[axis];
    }
    int bytes = (int) ((high[run] - low[run]) * stride[run]);
    box = open(start, bytes);
    Arrays.fill(box, 0, bytes, (byte) 0);
    copyChunks(new int[sides.length], 0);
  }

  /**
   * Copies from each chunk that meets the box and has the corner's coordinates before {@code axis}.
   */
  private void copyChunks(int[] corner, int axis) throws IOException {
    if (axis == sides.length) {
      Chunk one = chunks.at(corner);
      if (one != null) {
        unpack(one);
        copyRows(corner, 0, 0, 0);
      }
      return;
    }
    for (long at = (long) low[axis] - low[axis] % chunk[axis]; at < high[axis]; at += chunk[axis]) {
      corner[axis] = (int) at;
      copyChunks(corner, axis + 1);
    }
  }

  private void unpack(Chunk one) throws IOException {
    if (one.equals(last)) {
      return;
    }
    long place = file.place(one.getAddress(), one.getSize());
    Heap.require((double) CHUNK_COPIES * one.getSize(), "a chunk of this file");
    byte[] stored = new byte[one.getSize()];
    if (!file.bytes().readFully(place, stored, 0, stored.length)) {
      throw new EOFException();
    }
    BitSet skipped = one.getFilterMask();
    unpacked = file.guarded(() -> filters.undo(stored, skipped));
    last = one;
  }

  private void copyRows(int[] corner, int axis, int from, long to) {
    int first = Math.max(low[axis], corner[axis]);
    int end = (int) Math.min(high[axis], (long) corner[axis] + chunk[axis]);
    int source = from + (first - corner[axis]) * chunkStride[axis];
    long target = to + (first - low[axis]) * stride[axis];
    if (axis == sides.length - 1) {
      System.arraycopy(unpacked, source, box, (int) target, (end - first) * size);
      return;
    }
    for (int k = 0; k < end - first; k++) {
      copyRows(corner, axis + 1, source + k * chunkStride[axis], target + k * stride[axis]);
    }
  }
}
