package dev.svals.io.internal.hierarchical;

import dev.svals.io.internal.arrays.EntryType;
import dev.svals.io.internal.arrays.StoredNumbers;
import dev.svals.io.internal.bytes.ByteSource;
import dev.svals.io.internal.choice.Shape;
import dev.svals.io.internal.limits.Failure;
import dev.svals.io.internal.limits.Limits;
import io.jhdf.Constants;
import io.jhdf.object.message.DataLayoutMessage;
import io.jhdf.object.message.DataLayoutMessage.CompactDataLayoutMessage;
import io.jhdf.object.message.DataLayoutMessage.ContiguousDataLayoutMessage;
import io.jhdf.object.message.DataSpace;
import io.jhdf.object.message.DataSpaceMessage;
import io.jhdf.object.message.FillValueMessage;
import io.jhdf.object.message.Message;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** A dataset of an HDF5 file: its shape, its type, and where its numbers are stored. */
final class Hdf5Dataset {
  /** The last version of the layout message that jHDF knows. */
  private static final int KNOWN_LAYOUT = 4;

  private static final int VIRTUAL = 3;

  /** The flag of a chunked layout whose chunks at the edges are stored without filters. */
  private static final int UNFILTERED_EDGES = 1;

  final Hdf5File file;
  final Hdf5Header header;
  final DataSpace space;

  /** Reads the dataspace of the dataset that has a header. */
  Hdf5Dataset(Hdf5File file, Hdf5Header header) {
    this.file = file;
    this.header = header;
    ByteBuffer stored = header.body(DataSpaceMessage.MESSAGE_TYPE);
    space = DataSpace.readDataSpace(stored, file.storage().getSuperblock());
  }

  /** Opens the dataset at an address. */
  static Hdf5Dataset at(Hdf5File file, long address) {
    return file.guarded(() -> new Hdf5Dataset(file, new Hdf5Header(file, address)));
  }

  /** Returns the dimensions, the one that changes fastest last. */
  long[] sides() {
    int[] sides = space.getDimensions();
    return sides.length == 0 && space.getTotalLength() == 0
        ? new long[1]
        : Arrays.stream(sides).asLongStream().toArray();
  }

  /** Returns how entries are stored, or null if they are not numbers that are read. */
  @Nullable EntryType type() {
    return file.guarded(() -> Hdf5Types.of(file, header));
  }

  /** Returns the entry type, or throws if the entries are not numbers. */
  EntryType numericType() {
    return file.guarded(() -> Objects.requireNonNull(type()));
  }

  /** Returns all numbers in their order, as one row or column. */
  StoredNumbers vector() throws IOException {
    Shape shape = Shape.ofLayer(sides());
    requireWithinLimit(shape);
    StoredNumbers numbers = numbers(numericType(), shape);
    numbers.seek(0, shape.entries());
    return numbers;
  }

  /** Returns the numbers, taken as of a type and a shape. */
  StoredNumbers numbers(EntryType type, Shape shape) {
    if (shape.isStack() || shape.entries() > Limits.ENTRIES) {
      requireWithinLimit(shape);
    }
    return file.guarded(() -> open(type, shape));
  }

  /**
   * Applies the limit on unpacking. Unwritten chunks take no room, so a small file can state any
   * size.
   */
  void requireWithinLimit(Shape shape) {
    if (numericType().bytes(shape) > Limits.UNPACKED_BYTES + Limits.UNPACKED_RATIO * file.size()) {
      throw new Failure(
          "the "
              + shape
              + " array unpacks to more than the limit of "
              + Limits.UNPACKED_RATIO
              + " times the size of its file");
    }
  }

  private StoredNumbers open(EntryType type, Shape shape) {
    if (shape.entries() == 0) {
      return new StoredNumbers(file.bytes(), 0, type, shape);
    }
    ByteBuffer stored = header.body(DataLayoutMessage.MESSAGE_TYPE);
    boolean recent = stored.get(0) >= KNOWN_LAYOUT;
    if (header.has(Hdf5Header.EXTERNAL_FILES) || (recent && stored.get(1) == VIRTUAL)) {
      throw Hdf5File.unsupported("a virtual or external dataset, whose numbers lie elsewhere,");
    }
    if (stored.get(0) == KNOWN_LAYOUT + 1) {
      // HDF5 2.0 only widens the sizes in the chunk indices, which state their own widths.
      stored.put(0, (byte) KNOWN_LAYOUT);
    }
    Message layout = header.parse(DataLayoutMessage.MESSAGE_TYPE, stored);
    if (layout instanceof CompactDataLayoutMessage compact) {
      return new StoredNumbers(ByteSource.of(compact.getDataBuffer()), 0, type, shape);
    }
    if (layout instanceof ContiguousDataLayoutMessage plain) {
      if (plain.getAddress() == Constants.UNDEFINED_ADDRESS) {
        throw new Failure("the " + shape + " array was declared, but never written");
      }
      long start = file.place(plain.getAddress(), type.bytes(shape));
      return new StoredNumbers(file.bytes(), start, type, shape);
    }
    boolean unfilteredEdges = recent && (stored.get(2) & UNFILTERED_EDGES) != 0;
    return new StoredNumbers(
        new Hdf5ChunkedBytes(this, layout, type.bytes(), unfilteredEdges), 0, type, shape);
  }

  /** Returns the bytes of an entry that was never written. */
  byte[] fill(int size) {
    byte[] entry = new byte[size];
    if (header.has(FillValueMessage.MESSAGE_TYPE)
        && header.parse(FillValueMessage.MESSAGE_TYPE) instanceof FillValueMessage fill
        && fill.isFillValueDefined()
        && fill.getFillValue().hasRemaining()) {
      fill.getFillValue().get(entry);
    }
    return entry;
  }
}
