package dev.svals.io.internal.hierarchical;

import dev.svals.io.internal.choice.PartList;
import dev.svals.io.internal.limits.Failure;
import io.jhdf.Utils;
import io.jhdf.exceptions.HdfException;
import io.jhdf.exceptions.UnsupportedHdfException;
import io.jhdf.object.message.AttributeMessage;
import io.jhdf.object.message.DataSpaceMessage;
import io.jhdf.object.message.DataTypeMessage;
import io.jhdf.object.message.Message;
import io.jhdf.object.message.ObjectHeaderContinuationMessage;
import io.jhdf.storage.HdfBackingStorage;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.util.HashSet;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Tells an unsupported dataset from a damaged one. jHDF throws one exception for both, so the
 * header's messages are parsed again one at a time, to find the one that it rejects.
 */
final class Hdf5RejectedHeader {
  // Bits in the flags of a version 2 header. The lowest two give the bytes of its length.
  private static final int TRACKS_ORDER = 1 << 2;
  private static final int HAS_PHASE_CHANGE = 1 << 4;
  private static final int HAS_TIMES = 1 << 5;

  /** jHDF takes fewer bytes than this at the end of a block for padding. */
  private static final int LEAST_MESSAGE = 8;

  private static final ByteBuffer CONTINUATION = StandardCharsets.US_ASCII.encode("OCHK");

  /** The type of a header message, and what jHDF threw while it parsed that. */
  private record Rejection(int type, RuntimeException cause) {}

  private final HdfBackingStorage file;
  private final Set<Long> visited = new HashSet<>();
  private boolean version1;
  private boolean tracksOrder;

  private Hdf5RejectedHeader(HdfBackingStorage file) {
    this.file = file;
  }

  /**
   * Lists the dataset whose header jHDF has refused as unsupported, or rethrows the refusal if it
   * may mean damage. A dataset with an unsupported storage layout is a matrix that fails.
   */
  static void listUnsupported(
      PartList<?> datasets,
      String name,
      HdfBackingStorage file,
      long address,
      HdfException refusal) {
    Hdf5RejectedHeader header = new Hdf5RejectedHeader(file);
    Rejection rejection = header.firstRejection(header.firstBlock(address));
    // An attribute may belong to a matrix or to a group. Another cause, such as a wrong checksum,
    // stopped jHDF before it came to this message.
    if (rejection == null
        || rejection.type == AttributeMessage.MESSAGE_TYPE
        || !rejection.cause.getClass().isInstance(refusal.getCause())) {
      throw refusal;
    }
    if (rejection.type == DataSpaceMessage.MESSAGE_TYPE
        && rejection.cause instanceof ArithmeticException) {
      // jHDF keeps each dimension in an int.
      datasets.passOver("the overlong dataset", name);
    } else if (rejection.type == DataTypeMessage.MESSAGE_TYPE) {
      datasets.passOver("the dataset", name);
    } else if (rejection.cause instanceof UnsupportedHdfException unsupported) {
      Failure failure =
          new Failure("cannot read this layout of HDF5 (" + unsupported.getMessage() + ")");
      datasets.offerDamaged(name, PartList.Kind.MATRIX, failure);
    } else {
      throw refusal;
    }
  }

  /** Reads the prefix of an object header, and returns the block of messages that follows it. */
  private ByteBuffer firstBlock(long address) {
    ByteBuffer prefix = file.readBufferFromAddress(address, 16);
    version1 = prefix.get(0) == 1;
    if (version1) {
      return file.readBufferFromAddress(address + 16, prefix.getInt(8));
    }
    if (prefix.get(4) != 2) {
      return ByteBuffer.allocate(0);
    }
    int flags = prefix.get(5);
    tracksOrder = (flags & TRACKS_ORDER) != 0;
    long at =
        address
            + 6
            + ((flags & HAS_TIMES) != 0 ? 16 : 0)
            + ((flags & HAS_PHASE_CHANGE) != 0 ? 4 : 0);
    int width = 1 << (flags & 3);
    int length = Utils.readBytesAsUnsignedInt(file.readBufferFromAddress(at, width), width);
    return file.readBufferFromAddress(at + width, length);
  }

  private @Nullable Rejection firstRejection(ByteBuffer block) {
    while (block.remaining() >= LEAST_MESSAGE) {
      if (version1) {
        Utils.seekBufferToNextMultipleOfEight(block);
      }
      int at = block.position();
      int type = version1 ? block.getChar(at) : Byte.toUnsignedInt(block.get(at));
      int length =
          version1 ? 8 + block.getChar(at + 2) : (tracksOrder ? 6 : 4) + block.getChar(at + 1);
      if (length > block.remaining()) {
        return null;
      }
      Message message;
      try {
        message =
            version1
                ? Message.readObjectHeaderV1Message(block, file)
                : Message.readObjectHeaderV2Message(block, file, tracksOrder);
      } catch (RuntimeException cause) {
        return new Rejection(type, cause);
      }
      if (message instanceof ObjectHeaderContinuationMessage more
          && visited.add(more.getOffset())) {
        Rejection later = firstRejection(continuation(more));
        if (later != null) {
          return later;
        }
      }
    }
    return null;
  }

  private ByteBuffer continuation(ObjectHeaderContinuationMessage more) {
    ByteBuffer block = file.readBufferFromAddress(more.getOffset(), more.getLength());
    int signature = CONTINUATION.limit();
    if (!version1 && !block.slice(0, signature).equals(CONTINUATION)) {
      throw new HdfException("a continuation block lacks its signature");
    }
    return version1 ? block : block.position(signature);
  }
}
