package dev.svals.io.internal.hierarchical;

import dev.svals.io.internal.limits.Limits;
import io.jhdf.Constants;
import io.jhdf.Utils;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.List;

/**
 * The records of a version 2 B-tree, by which HDF5 indexes a fractal heap. jHDF's own misreads a
 * tree of four levels, which some 20,000 links need.
 */
final class Hdf5BTree {
  /** The bytes of a node's signature, version and type. */
  private static final int PREFIX = 6;

  private final Hdf5File file;
  private final int recordBytes;

  /** The bytes of a child's count of records. */
  private final int countBytes;

  /** For each depth, the bytes of a pointer to a child, with its counts. */
  private final int[] pointerBytes;

  private final List<ByteBuffer> records = new ArrayList<>();

  private Hdf5BTree(Hdf5File file, long address) {
    this.file = file;
    int offsets = file.storage().getSizeOfOffsets();
    ByteBuffer header =
        file.block("BTHD", address, 18L + offsets + file.storage().getSizeOfLengths());
    int room = header.getInt(PREFIX) - PREFIX - Integer.BYTES;
    recordBytes = header.getChar(10);
    int depth = header.getChar(12);
    long mostBelow = room / recordBytes;
    countBytes = bytesFor(mostBelow);
    pointerBytes = new int[depth + 1];
    for (int level = 1; level <= depth; level++) {
      pointerBytes[level] = offsets + countBytes + (level > 1 ? bytesFor(mostBelow) : 0);
      long most = (room - pointerBytes[level]) / ((long) recordBytes + pointerBytes[level]);
      mostBelow = (most + 1) * mostBelow + most;
    }
    long root = file.address(header.position(16));
    if (root != Constants.UNDEFINED_ADDRESS) {
      add(root, header.getChar(), depth);
    }
  }

  /** Returns the records of the tree whose header is at an address. */
  static List<ByteBuffer> records(Hdf5File file, long address) {
    return new Hdf5BTree(file, address).records;
  }

  private void add(long address, int count, int depth) {
    long bytes = PREFIX + (long) count * recordBytes + (count + 1L) * pointerBytes[depth];
    ByteBuffer node = file.block(depth == 0 ? "BTLF" : "BTIN", address, bytes).position(PREFIX);
    for (int k = 0; k < count; k++) {
      records.add(Utils.createSubBuffer(node, recordBytes));
    }
    Limits.requireFew(records.size(), "the HDF5 file", "parts");
    while (node.hasRemaining()) {
      ByteBuffer pointer = Utils.createSubBuffer(node, pointerBytes[depth]);
      add(file.address(pointer), Utils.readBytesAsUnsignedInt(pointer, countBytes), depth - 1);
    }
  }

  private static int bytesFor(long count) {
    return (Long.SIZE + 7 - Long.numberOfLeadingZeros(count)) / 8;
  }
}
