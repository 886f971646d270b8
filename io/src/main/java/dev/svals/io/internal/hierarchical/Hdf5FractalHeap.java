package dev.svals.io.internal.hierarchical;

import io.jhdf.Utils;
import java.nio.ByteBuffer;
import org.jspecify.annotations.Nullable;

/**
 * The fractal heap in which HDF5 keeps the links or attributes of an object that has many. jHDF's
 * own stops at a block that was freed, and at the first of 64 KB.
 */
final class Hdf5FractalHeap {
  /** The bits in the first byte of a heap ID that mark an object as kept outside the blocks. */
  private static final int NOT_MANAGED = 0x30;

  private final Hdf5File file;

  // The doubling table: two rows of blocks of the first size, and then each of twice the last.
  private final int width;
  private final long firstSize;
  private final long largestDirect;
  private final int offsetBytes;
  private final long root;
  private final boolean rootIsIndirect;

  /** Reads the header at an address. */
  Hdf5FractalHeap(Hdf5File file, long address) {
    this.file = file;
    int offsets = file.storage().getSizeOfOffsets();
    int lengths = file.storage().getSizeOfLengths();
    ByteBuffer header = file.block("FRHP", address, 22 + 12 * lengths + 3 * offsets);
    header.position(14 + 10 * lengths + 2 * offsets);
    width = header.getChar();
    firstSize = file.length(header);
    largestDirect = file.length(header);
    offsetBytes = (header.getChar() + 7) / 8;
    header.getChar(); // the rows with which the root began
    root = file.address(header);
    rootIsIndirect = header.getChar() > 0;
  }

  /** Returns the object with a heap ID, or null if it is huge, which is above some 4 KB. */
  @Nullable ByteBuffer object(ByteBuffer id) {
    if ((id.get() & NOT_MANAGED) != 0) {
      return null;
    }
    long offset = Utils.readBytesAsUnsignedLong(id, offsetBytes);
    long block = root;
    int offsets = file.storage().getSizeOfOffsets();
    for (boolean indirect = rootIsIndirect; indirect; ) {
      int row = Long.SIZE - Long.numberOfLeadingZeros(offset / (width * firstSize));
      long size = firstSize << Math.max(0, row - 1);
      long entry = (long) row * width + offset / size % width;
      block = file.address(file.read(block + 5 + offsetBytes + (1 + entry) * offsets, offsets));
      offset %= size;
      indirect = row > 0 && size > largestDirect;
    }
    file.requireSignature("FHDB", file.read(block, 4));
    return file.read(block + offset, Utils.readBytesAsUnsignedLong(id, id.remaining()));
  }
}
