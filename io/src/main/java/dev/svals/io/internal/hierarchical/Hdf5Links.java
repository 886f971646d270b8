package dev.svals.io.internal.hierarchical;

import io.jhdf.Constants;
import io.jhdf.FractalHeap;
import io.jhdf.GroupSymbolTableNode;
import io.jhdf.LocalHeap;
import io.jhdf.ObjectHeader;
import io.jhdf.SymbolTableEntry;
import io.jhdf.btree.BTreeV1;
import io.jhdf.btree.BTreeV2;
import io.jhdf.btree.record.LinkNameForIndexedGroupRecord;
import io.jhdf.object.message.LinkInfoMessage;
import io.jhdf.object.message.LinkMessage;
import io.jhdf.object.message.ObjectHeaderContinuationMessage;
import io.jhdf.object.message.SymbolTableMessage;
import io.jhdf.storage.HdfBackingStorage;
import java.nio.ByteBuffer;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * Lists a group without opening its parts. jHDF's own list fails whole if one of them cannot be
 * opened, holds them all, and garbles or merges names whose encoding it does not expect.
 */
final class Hdf5Links {
  /** A name in a group, and the address of the header that a hard link leads to. */
  record Link(String name, boolean isHard, long address) {}

  /** The kind of entry in a symbol table that is a soft link. */
  private static final int SOFT = 2;

  /** The bytes of a header's first block that are searched for names. */
  private static final int HEADER_BYTES = 1 << 16;

  /** What jHDF makes of a byte outside ASCII in a name that is not marked as UTF-8. */
  private static final char GARBLED = '\ufffd';

  private Hdf5Links() {}

  /** Returns the links of the group that has a header. */
  static List<Link> of(HdfBackingStorage file, ObjectHeader header) {
    if (header.hasMessageOfType(SymbolTableMessage.class)) {
      return ofTable(file, header.getMessageOfType(SymbolTableMessage.class));
    }
    LinkInfoMessage info = header.getMessageOfType(LinkInfoMessage.class);
    if (info.getBTreeNameIndexAddress() == Constants.UNDEFINED_ADDRESS) {
      return header.getMessagesOfType(LinkMessage.class).stream()
          .map(message -> link(message, () -> blocks(file, header)))
          .toList();
    }
    FractalHeap heap = new FractalHeap(file, info.getFractalHeapAddress());
    List<Link> links = new ArrayList<>();
    for (LinkNameForIndexedGroupRecord entry :
        new BTreeV2<LinkNameForIndexedGroupRecord>(file, info.getBTreeNameIndexAddress())
            .getRecords()) {
      ByteBuffer message = heap.getId(entry.getId());
      ByteBuffer stored = message.duplicate();
      links.add(link(LinkMessage.fromBuffer(message, file.getSuperblock()), () -> latin(stored)));
    }
    return links;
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

  /**
   * Converts a link message. A name that jHDF garbled is recovered from the raw bytes, where the
   * link's address follows it.
   */
  private static Link link(LinkMessage message, Supplier<String> stored) {
    String name = message.getLinkName();
    if (message.getLinkType() != LinkMessage.LinkType.HARD) {
      return new Link(name, false, Constants.UNDEFINED_ADDRESS);
    }
    long address = message.getHardLinkAddress();
    if (name.indexOf(GARBLED) >= 0) {
      StringBuilder pattern = new StringBuilder("(");
      name.chars().forEach(c -> pattern.append(c == GARBLED ? "[\\x80-\\xff]" : literal(c)));
      pattern.append(')');
      for (int k = 0; k < Integer.BYTES; k++) {
        pattern.append(literal((int) (address >>> (Byte.SIZE * k)) & 0xff));
      }
      Matcher found = Pattern.compile(pattern.toString()).matcher(stored.get());
      name = found.find() ? decode(StandardCharsets.ISO_8859_1.encode(found.group(1))) : name;
    }
    return new Link(name, true, address);
  }

  private static String literal(int character) {
    return "\\x{" + Integer.toHexString(character) + "}";
  }

  /** Returns the bytes of a header, with some that follow its first block. */
  private static String blocks(HdfBackingStorage file, ObjectHeader header) {
    long rest = file.size() - file.getUserBlockSize() - header.getAddress();
    StringBuilder blocks = new StringBuilder();
    for (ObjectHeaderContinuationMessage more :
        header.getMessagesOfType(ObjectHeaderContinuationMessage.class)) {
      blocks.append(latin(file.readBufferFromAddress(more.getOffset(), more.getLength())));
    }
    return blocks
        + latin(
            file.readBufferFromAddress(header.getAddress(), (int) Math.min(HEADER_BYTES, rest)));
  }

  /** A name is UTF-8 if it can be, and else Latin-1. */
  private static String decode(ByteBuffer name) {
    try {
      return StandardCharsets.UTF_8.newDecoder().decode(name.duplicate()).toString();
    } catch (CharacterCodingException other) {
      return latin(name);
    }
  }

  private static String latin(ByteBuffer bytes) {
    return StandardCharsets.ISO_8859_1.decode(bytes).toString();
  }
}
