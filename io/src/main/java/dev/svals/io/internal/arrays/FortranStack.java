package dev.svals.io.internal.arrays;

import dev.svals.io.internal.bytes.ByteSource;
import dev.svals.io.internal.bytes.GatheredBytes;
import dev.svals.io.internal.choice.Shape;
import dev.svals.io.internal.limits.Heap;
import dev.svals.io.internal.limits.Limits;
import java.io.EOFException;
import java.io.IOException;
import java.util.Arrays;

/**
 * A stack in Fortran order, which stores the first entry of every slice, then the second of every
 * slice, and so on. Each pass over the file gathers as many slices as there is room for.
 */
final class FortranStack extends GatheredBytes {
  private static final int BUFFER = 1 << 16;

  /** More slices in a pass would only make its tables large. */
  private static final int MOST_SLICES = 1 << 16;

  private final ByteSource file;
  private final long start;
  private final long[] sides;
  private final Shape shape;
  private final int size;
  private final byte[] buffer = new byte[BUFFER];

  /** The entries of the file that the buffer holds. */
  private long bufferFrom;

  private long bufferTo;

  /** Takes an array at an offset of a source with random access. */
  FortranStack(ByteSource file, long start, NpyHeader header) {
    this.file = file;
    this.start = start;
    sides = header.sides();
    shape = header.shape();
    size = header.type().bytes();
  }

  @Override
  protected void gather(long place) throws IOException {
    int rows = Limits.dimension(shape.rows());
    int columns = Limits.dimension(shape.columns());
    Heap.require((double) rows * columns * (size + Double.BYTES), "a slice of this stack");
    int bytes = Limits.stored((double) rows * columns * size, rows, columns);
    long first = place / bytes;
    long slices = shape.matrices();
    int count =
        (int) Math.min(Math.min(slices - first, MOST_SLICES), Math.max(1, windowBytes() / bytes));
    byte[] part = open(first * bytes, count * bytes);

    long[] stored = new long[count];
    Arrays.setAll(stored, k -> storedAs(first + k));
    long[] rising = stored.clone();
    Arrays.sort(rising);
    int[] target = new int[count];
    for (int k = 0; k < count; k++) {
      target[Arrays.binarySearch(rising, stored[k])] = k * bytes;
    }
    // Where the wanted entries lie far apart, what is between them is not read.
    boolean spread = (slices - rising[count - 1] + rising[0]) * size > BUFFER / 16;
    bufferTo = 0;
    for (int j = 0; j < columns; j++) {
      for (int i = 0; i < rows; i++) {
        long base = ((long) j * rows + i) * slices;
        long end = spread ? base + rising[count - 1] + 1 : shape.entries();
        for (int k = 0; k < count; k++) {
          System.arraycopy(
              buffer,
              find(base + rising[k], end),
              part,
              target[k] + (i * columns + j) * size,
              size);
        }
      }
    }
  }

  /** Returns a slice's index in storage order, in which the first axis changes fastest. */
  private long storedAs(long slice) {
    long place = 0;
    long rest = slice;
    for (int axis = sides.length - 3; axis >= 0; axis--) {
      place = place * sides[axis] + rest % sides[axis];
      rest /= sides[axis];
    }
    return place;
  }

  /**
   * Returns an entry's offset in the buffer, which is refilled up to entry {@code end} if needed.
   */
  private int find(long entry, long end) throws IOException {
    if (entry >= bufferTo) {
      bufferFrom = entry;
      bufferTo = Math.min(end, entry + BUFFER / size);
      if (!file.readFully(start + entry * size, buffer, 0, (int) (bufferTo - entry) * size)) {
        throw new EOFException();
      }
    }
    return (int) (entry - bufferFrom) * size;
  }
}
