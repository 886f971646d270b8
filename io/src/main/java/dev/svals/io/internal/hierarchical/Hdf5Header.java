package dev.svals.io.internal.hierarchical;

import io.jhdf.Utils;
import io.jhdf.object.message.Message;
import io.jhdf.object.message.ObjectHeaderContinuationMessage;
import io.jhdf.object.message.SharedMessage;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/**
 * The messages of an HDF5 object header, each parsed only when it is asked for. jHDF's own header
 * fails whole on any message that it cannot parse, such as an attribute that nobody needs.
 */
final class Hdf5Header {
  // Types of message.
  static final int EXTERNAL_FILES = 7;
  private static final int LAST_TYPE = 24;

  /** The flag of a message that only says where its content is kept, as for a named type. */
  private static final int SHARED = 1 << 1;

  // Bits in the flags of a version 2 header. The lowest two give the bytes of its length.
  private static final int TRACKS_ORDER = 1 << 2;
  private static final int HAS_PHASE_CHANGE = 1 << 4;
  private static final int HAS_TIMES = 1 << 5;

  private record Stored(int type, boolean isShared, ByteBuffer body) {}

  private final Hdf5File file;
  private final long address;
  private final boolean version1;
  private final boolean tracksOrder;
  private final List<Stored> messages = new ArrayList<>();

  /** Reads the header at an address, and verifies its checksums. */
  Hdf5Header(Hdf5File file, long address) {
    this.file = file;
    this.address = address;
    ByteBuffer prefix = file.read(address, 12);
    version1 = prefix.get(0) == 1;
    int flags = version1 ? 0 : prefix.get(5);
    tracksOrder = (flags & TRACKS_ORDER) != 0;
    if (version1) {
      add(file.read(address + 16, prefix.getInt(8)), new HashSet<>());
    } else {
      int at = 6 + ((flags & HAS_TIMES) != 0 ? 16 : 0) + ((flags & HAS_PHASE_CHANGE) != 0 ? 4 : 0);
      int width = 1 << (flags & 3);
      long length = Utils.readBytesAsUnsignedLong(file.read(address + at, width), width);
      add(file.block("OHDR", address, at + width + length).position(at + width), new HashSet<>());
    }
  }

  private void add(ByteBuffer block, Set<Long> visited) {
    int prefix = version1 ? 8 : tracksOrder ? 6 : 4;
    for (int at = block.position(); at + prefix <= block.limit(); ) {
      int type = version1 ? block.getChar(at) : Byte.toUnsignedInt(block.get(at));
      int lengthAt = at + (version1 ? 2 : 1);
      int length = block.getChar(lengthAt);
      ByteBuffer body = block.slice(at + prefix, length).order(ByteOrder.LITTLE_ENDIAN);
      if (type == ObjectHeaderContinuationMessage.MESSAGE_TYPE) {
        long next = file.address(body);
        long bytes = file.length(body);
        if (!visited.add(next)) {
          throw file.damaged();
        }
        add(version1 ? file.read(next, bytes) : file.block("OCHK", next, bytes - 4), visited);
      } else if (type > LAST_TYPE && version1) {
        throw file.damaged(); // which has no checksum to show it
      } else {
        messages.add(new Stored(type, (block.get(lengthAt + 2) & SHARED) != 0, body));
      }
      at += prefix + length;
    }
  }

  long address() {
    return address;
  }

  boolean has(int type) {
    return messages.stream().anyMatch(message -> message.type == type);
  }

  /** Returns a copy of the content of each message of a type that is not shared. */
  List<ByteBuffer> bodies(int type) {
    return messages.stream()
        .filter(message -> message.type == type && !message.isShared)
        .map(message -> copy(message.body))
        .toList();
  }

  /** Returns a copy of the content of the message of a type, wherever that is kept. */
  ByteBuffer body(int type) {
    Stored found =
        messages.stream().filter(message -> message.type == type).findFirst().orElseThrow();
    if (!found.isShared) {
      return copy(found.body);
    }
    SharedMessage shared = new SharedMessage(copy(found.body), file.storage().getSuperblock());
    return new Hdf5Header(file, shared.getObjectHeaderAddress()).bodies(type).get(0);
  }

  /** Has jHDF parse the message of a type. */
  Message parse(int type) {
    return parse(type, body(type));
  }

  /** Has jHDF parse a message with this content. */
  Message parse(int type, ByteBuffer body) {
    ByteBuffer whole = ByteBuffer.allocate(4 + body.limit()).order(ByteOrder.LITTLE_ENDIAN);
    whole.putInt(type | body.limit() << 8).put(body).flip();
    return Message.readObjectHeaderV2Message(whole, file.storage(), false);
  }

  private static ByteBuffer copy(ByteBuffer body) {
    return ByteBuffer.allocate(body.limit()).put(0, body, 0, body.limit()).order(body.order());
  }
}
