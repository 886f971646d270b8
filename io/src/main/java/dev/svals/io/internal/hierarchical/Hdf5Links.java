package dev.svals.io.internal.hierarchical;

import io.jhdf.Constants;
import io.jhdf.GroupSymbolTableNode;
import io.jhdf.LocalHeap;
import io.jhdf.SymbolTableEntry;
import io.jhdf.Utils;
import io.jhdf.btree.BTreeV1;
import io.jhdf.object.message.LinkInfoMessage;
import io.jhdf.object.message.LinkMessage;
import io.jhdf.object.message.SymbolTableMessage;
import io.jhdf.storage.HdfBackingStorage;
import java.nio.ByteBuffer;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * Lists a group without opening its parts. jHDF's own list fails whole if one of them cannot be
 * opened, holds them all, and garbles or merges names whose encoding it does not expect.
 */
final class Hdf5Links {
  /** A name in a group, and the address of the header that a hard link leads to. */
  record Link(String name, boolean isHard, long address) {}

  /** The kind of entry in a symbol table that is a soft link. */
  private static final int SOFT = 2;

  // Bits in the flags of a link message. The lowest two give the bytes of its name's length.
  private static final int HAS_ORDER = 1 << 2;
  private static final int HAS_TYPE = 1 << 3;
  private static final int HAS_CHARSET = 1 << 4;

  private Hdf5Links() {}

  /** Returns the links of the group that has a header. */
  static List<Link> of(Hdf5File file, Hdf5Header header) {
    if (header.has(SymbolTableMessage.MESSAGE_TYPE)) {
      return ofTable(
          file.storage(), (SymbolTableMessage) header.parse(SymbolTableMessage.MESSAGE_TYPE));
    }
    LinkInfoMessage info = (LinkInfoMessage) header.parse(LinkInfoMessage.MESSAGE_TYPE);
    if (info.getBTreeNameIndexAddress() == Constants.UNDEFINED_ADDRESS) {
      return header.bodies(LinkMessage.MESSAGE_TYPE).stream().map(m -> link(file, m)).toList();
    }
    Hdf5FractalHeap heap = new Hdf5FractalHeap(file, info.getFractalHeapAddress());
    List<Link> links = new ArrayList<>();
    for (ByteBuffer entry : Hdf5BTree.records(file, info.getBTreeNameIndexAddress())) {
      ByteBuffer message = heap.object(entry.position(Integer.BYTES)); // after the name's hash
      if (message == null) {
        throw Hdf5File.unsupported("a link of more than 4 KB");
      }
      links.add(link(file, message));
    }
    return links;
  }

  /** Returns the addresses that hard links lead to, by their names. */
  static Map<String, Long> addresses(List<Link> links) {
    Map<String, Long> addresses = new HashMap<>();
    links.stream().filter(Link::isHard).forEach(link -> addresses.put(link.name, link.address));
    return addresses;
  }

  private static List<Link> ofTable(HdfBackingStorage file, SymbolTableMessage table) {
    ByteBuffer names = new LocalHeap(file, table.getLocalHeapAddress()).getDataBuffer();
    List<Link> links = new ArrayList<>();
    for (long node : BTreeV1.createGroupBTree(file, table.getBTreeAddress()).getChildAddresses()) {
      for (SymbolTableEntry entry : new GroupSymbolTableNode(file, node).getSymbolTableEntries()) {
        int start = entry.getLinkNameOffset();
        int end = start;
        while (names.get(end) != 0) {
          end++;
        }
        String name = decode(names.slice(start, end - start));
        links.add(new Link(name, entry.getCacheType() != SOFT, entry.getObjectHeaderAddress()));
      }
    }
    return links;
  }

  private static Link link(Hdf5File file, ByteBuffer message) {
    int flags = message.position(1).get();
    boolean hard = (flags & HAS_TYPE) == 0 || message.get() == 0;
    int unused = ((flags & HAS_ORDER) != 0 ? Long.BYTES : 0) + ((flags & HAS_CHARSET) != 0 ? 1 : 0);
    message.position(message.position() + unused);
    int length = Utils.readBytesAsUnsignedInt(message, 1 << (flags & 3));
    String name = decode(Utils.createSubBuffer(message, length));
    return new Link(name, hard, hard ? file.address(message) : Constants.UNDEFINED_ADDRESS);
  }

  /** A name is UTF-8 if it can be, and else Latin-1. */
  private static String decode(ByteBuffer name) {
    try {
      return StandardCharsets.UTF_8.newDecoder().decode(name.duplicate()).toString();
    } catch (CharacterCodingException other) {
      return StandardCharsets.ISO_8859_1.decode(name).toString();
    }
  }
}
