package dev.svals.io.internal.arrays;

import dev.svals.io.internal.bytes.ByteSource;
import dev.svals.io.internal.choice.Shape;
import dev.svals.io.internal.limits.Failure;
import dev.svals.io.internal.limits.Heap;
import dev.svals.io.internal.limits.Limits;
import dev.svals.io.internal.limits.ReadingMeter;
import java.io.IOException;
import java.nio.ByteBuffer;

/**
 * The numbers of one array in a source of bytes. They are turned into doubles a block at a time.
 */
public final class StoredNumbers {
  /** The numbers in a block, whose bytes and doubles stay in the cache together. */
  private static final int BLOCK = 1 << 13;

  private final ByteSource source;
  private final long start;
  private final EntryType type;
  private final Shape shape;
  private final ByteBuffer bytes;
  private final float[] floats;
  private final double[] block;

  /** The block holds {@code held} numbers, of which the first {@code used} have been consumed. */
  private int used;

  private int held;

  /** The offset of the next block, and the numbers that are left to read from there. */
  private long place;

  private long left;

  /** Takes an array that starts at an offset of a source. */
  public StoredNumbers(ByteSource source, long start, EntryType type, Shape shape) {
    this.source = source;
    this.start = start;
    this.type = type;
    this.shape = shape;
    int length =
        (int) Math.min(BLOCK, (double) shape.rows() * (double) shape.columns() * type.parts());
    bytes = ByteBuffer.allocate(length * type.number().bytes()).order(type.order());
    floats = new float[type.number() == NumberType.FLOAT32 ? length : 0];
    block = new double[length];
  }

  /** Returns the failure of a file that ends within an array. */
  static Failure truncated(Shape shape) {
    return new Failure(
        "the file is truncated: it ends before the " + shape + " entries that its header states");
  }

  /** Returns all numbers, real and imaginary parts interleaved, if they fit the heap. */
  public double[] all() throws IOException {
    double count = (double) shape.entries() * type.parts();
    Heap.require(2 * count * Double.BYTES, "the data of this file");
    if (count > Limits.ENTRIES) {
      throw new Failure("an array has more numbers than the limit of " + Limits.ENTRIES);
    }
    double[] all = new double[(int) count];
    seek(0, shape.entries());
    fill(all);
    return all;
  }

  EntryType type() {
    return type;
  }

  /** Advances to a run of {@code count} entries, beyond which nothing is read. */
  public void seek(long entry, long count) throws IOException {
    place = start + entry * type.bytes();
    left = count * type.parts();
    used = 0;
    held = 0;
    source.reach(place);
  }

  /** Fills an array with the next numbers of the run. */
  void fill(double[] numbers) throws IOException {
    for (int done = 0; done < numbers.length; ) {
      if (used == held) {
        readBlock();
      }
      int count = Math.min(numbers.length - done, held - used);
      System.arraycopy(block, used, numbers, done, count);
      used += count;
      done += count;
    }
  }

  /** Returns the next number of the run. */
  public double next() {
    if (used == held) {
      try {
        readBlock();
      } catch (IOException unread) {
        throw Failure.of(unread);
      }
    }
    return block[used++];
  }

  private void readBlock() throws IOException {
    ReadingMeter.stopIfInterrupted();
    NumberType number = type.number();
    int count = (int) Math.min(block.length, left);
    if (!source.readFully(place, bytes.array(), 0, count * number.bytes())) {
      throw truncated(shape);
    }
    if (number == NumberType.FLOAT64) {
      bytes.asDoubleBuffer().get(block, 0, count);
    } else if (number == NumberType.FLOAT32) {
      bytes.asFloatBuffer().get(floats, 0, count);
      widen(floats, block, count);
    } else {
      convert(number, count);
    }
    place += (long) count * number.bytes();
    left -= count;
    used = 0;
    held = count;
  }

  private static void widen(float[] floats, double[] doubles, int count) {
    for (int k = 0; k < count; k++) {
      doubles[k] = floats[k];
    }
  }

  private void convert(NumberType number, int count) {
    for (int k = 0; k < count; k++) {
      block[k] = number.get(bytes, k * number.bytes());
    }
  }
}
