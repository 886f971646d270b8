package dev.svals.io.internal.hierarchical;

import dev.svals.io.internal.bytes.GatheredBytes;
import dev.svals.io.internal.limits.Failure;
import dev.svals.io.internal.limits.Heap;
import dev.svals.io.internal.limits.Limits;
import io.jhdf.dataset.chunked.Chunk;
import io.jhdf.object.message.Message;
import java.util.BitSet;
import org.jspecify.annotations.Nullable;

/**
 * The bytes of a chunked dataset, in the order of its entries. They are gathered a box at a time: a
 * run along one axis, within one layer of chunks, of all that lies along the later axes.
 */
final class Hdf5ChunkedBytes extends GatheredBytes {
  /** The copies of a chunk that are held at once, before and after a filter, with some slack. */
  private static final double CHUNK_COPIES = 2.2;

  /** The memory for each chunk in the index. */
  private static final int INDEX_BYTES = 240;

  private final Hdf5File file;
  private final int[] sides;
  private final int[] chunk;
  private final int size;
  private final byte[] fill;
  private final boolean unfilteredEdges;

  /** The memory for the index and for unpacking. */
  private final double memory;

  /** Null if that memory is lacking. */
  private final @Nullable Hdf5ChunkIndex chunks;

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

  /** Opens a dataset whose entries have {@code size} bytes. */
  Hdf5ChunkedBytes(Hdf5Dataset dataset, Message layout, int size, boolean unfilteredEdges) {
    this.size = size;
    this.unfilteredEdges = unfilteredEdges;
    file = dataset.file;
    sides = dataset.space.getDimensions();
    chunk = Hdf5ChunkIndex.chunkSides(layout, sides.length);
    fill = dataset.fill(size);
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
    if (chunkBytes < 1) {
      throw file.damaged();
    }
    if (chunkBytes > Limits.ENTRIES) {
      throw Hdf5File.unsupported("a chunk of more than " + Limits.ENTRIES + " bytes");
    }
    filters = new Hdf5Filters(dataset.header, (int) chunkBytes);
    // A chunk that was written takes at least its address in the file.
    double indexed = Math.min(Hdf5ChunkIndex.count(sides, chunk), file.size() / 8.0);
    memory = CHUNK_COPIES * chunkBytes + INDEX_BYTES * indexed;
    chunks = Heap.fits(memory) ? new Hdf5ChunkIndex(dataset, layout, (int) chunkBytes) : null;
    // A stack fails once, and not for each matrix.
    if (sides.length > 2 || memory > CHUNK_COPIES * Double.BYTES * bytes / size) {
      index();
    }
  }

  /**
   * Returns the index, or refuses the lack of memory. That waits until the matrix has been
   * announced if the heap that the matrix may ask for would hold its chunks too.
   */
  private Hdf5ChunkIndex index() {
    if (chunks == null) {
      throw new Failure(Heap.furtherShortage(memory, "unpacking the chunks of this dataset"));
    }
    return chunks;
  }

  @Override
  protected void gather(long place) {
    index();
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
    System.arraycopy(fill, 0, box, 0, size);
    for (int done = size; done < bytes; done *= 2) {
      System.arraycopy(box, 0, box, done, Math.min(done, bytes - done));
    }
    copyChunks(new int[sides.length], 0);
  }

  /**
   * Copies from each chunk that meets the box and has the corner's coordinates before {@code axis}.
   */
  private void copyChunks(int[] corner, int axis) {
    if (axis == sides.length) {
      Chunk one = index().at(corner);
      if (one != null) {
        unpack(one, corner);
        copyRows(corner, 0, 0, 0);
      }
      return;
    }
    for (long at = (long) low[axis] - low[axis] % chunk[axis]; at < high[axis]; at += chunk[axis]) {
      corner[axis] = (int) at;
      copyChunks(corner, axis + 1);
    }
  }

  private void unpack(Chunk one, int[] corner) {
    if (one.equals(last)) {
      return;
    }
    BitSet skipped = (BitSet) one.getFilterMask().clone();
    for (int axis = 0; unfilteredEdges && axis < sides.length; axis++) {
      if (sides[axis] - corner[axis] < chunk[axis]) {
        skipped.set(0, Integer.SIZE);
      }
    }
    last = null;
    unpacked = new byte[0];
    unpacked =
        file.guarded(
            () -> filters.undo(() -> file.read(one.getAddress(), one.getSize()).array(), skipped));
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
