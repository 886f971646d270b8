package dev.svals.io.internal.hierarchical;

import dev.svals.io.internal.limits.ReadingMeter;
import io.jhdf.Constants;
import io.jhdf.dataset.DatasetReader;
import io.jhdf.object.message.AttributeInfoMessage;
import io.jhdf.object.message.AttributeMessage;
import java.lang.reflect.Array;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.util.BitSet;
import java.util.HashMap;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The attributes of an HDF5 object. Only one that is asked for is parsed beyond its name. */
final class Hdf5Attributes {
  /** The bytes of the heap ID with which a record of the index begins. Its flags follow. */
  private static final int ID_BYTES = 8;

  private final Hdf5File file;
  private final Map<String, ByteBuffer> messages = new HashMap<>();

  /** Lists the attributes, but for huge ones and those that objects share. */
  Hdf5Attributes(Hdf5File file, Hdf5Header header) {
    this.file = file;
    header.bodies(AttributeMessage.MESSAGE_TYPE).forEach(this::add);
    if (header.has(AttributeInfoMessage.MESSAGE_TYPE)
        && header.parse(AttributeInfoMessage.MESSAGE_TYPE) instanceof AttributeInfoMessage info
        && info.getFractalHeapAddress() != Constants.UNDEFINED_ADDRESS) {
      Hdf5FractalHeap heap = new Hdf5FractalHeap(file, info.getFractalHeapAddress());
      for (ByteBuffer entry : Hdf5BTree.records(file, info.getAttributeNameBTreeAddress())) {
        ByteBuffer message = entry.get(ID_BYTES) == 0 ? heap.object(entry.limit(ID_BYTES)) : null;
        if (message != null) {
          add(message);
        }
      }
    }
  }

  private void add(ByteBuffer message) {
    ByteBuffer name = message.slice(message.get(0) < 3 ? 8 : 9, message.getChar(2) - 1);
    messages.put(StandardCharsets.ISO_8859_1.decode(name).toString(), message);
  }

  boolean has(String name) {
    return messages.containsKey(name);
  }

  /** Returns the text of an attribute, which is empty if there is no such text. */
  String text(String name) {
    return values(name).filter(String.class::isInstance).findFirst().orElse("").toString();
  }

  /** Returns the numbers of an attribute: none if it is absent or of another type. */
  double[] numbers(String name) {
    return values(name)
        .filter(Number.class::isInstance)
        .mapToDouble(value -> ((Number) value).doubleValue())
        .toArray();
  }

  private Stream<Object> values(String name) {
    ByteBuffer stored = messages.get(name);
    if (stored == null) {
      return Stream.empty();
    }
    try {
      AttributeMessage message =
          new AttributeMessage(stored.rewind(), file.storage(), new BitSet());
      int count = (int) message.getDataSpace().getTotalLength();
      Object values =
          DatasetReader.readDataset(
              message.getDataType(), message.getDataBuffer(), count, file.storage());
      return IntStream.range(0, count).mapToObj(k -> Array.get(values, k));
    } catch (RuntimeException otherType) {
      ReadingMeter.stopIfInterrupted();
      return Stream.empty();
    }
  }
}
