package dev.svals.io.internal.arrays;

import dev.svals.io.internal.arrays.SafetensorsHeader.Tensor;
import dev.svals.io.internal.bytes.ByteSource;
import dev.svals.io.internal.bytes.StreamBytes;
import dev.svals.io.internal.choice.PartList;
import dev.svals.io.internal.choice.Scope;
import dev.svals.io.internal.limits.Failure;
import dev.svals.io.internal.limits.Heap;
import dev.svals.io.internal.limits.Limits;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Objects;

/**
 * Reads a safetensors file: the length of a JSON header in eight bytes, that header, and the data.
 * Tensors are taken in the order of their data, so a stream is read once.
 */
public final class SafetensorsReader {
  /** The memory for each byte of the header, counting its text and its tensors. */
  private static final int HEADER_COPIES = 6;

  private SafetensorsReader() {}

  /**
   * Returns whether these first bytes are those of safetensors, even with an absurd header length.
   */
  public static boolean recognises(String start) {
    if (start.length() < Long.BYTES + 2
        || start.charAt(Long.BYTES) != '{'
        || "\"} \t\r\n".indexOf(start.charAt(Long.BYTES + 1)) < 0) {
      return false;
    }
    String length = start.substring(0, Long.BYTES);
    return length.endsWith("\0\0\0")
        || ((length.indexOf('\0') >= 0 || length.indexOf(0xff) >= 0)
            && (start.contains("\"dtype\"") || start.contains("\"__metadata__\"")));
  }

  /** Reads a stream of {@code size} bytes, or −1 if that is unknown. */
  public static void read(InputStream in, long size, Scope scope) throws IOException {
    byte[] header = header(in, size);
    List<Tensor> tensors = SafetensorsHeader.parse(text(header));
    long rest = size < 0 ? -1 : size - Long.BYTES - header.length;
    PartList<Tensor> choice = PartList.of("the safetensors file", "tensors");
    Tensor last = null;
    for (Tensor tensor : tensors) {
      last = last == null || tensor.end() > last.end() ? tensor : last;
      if (tensor.type() == null) {
        choice.passOver("the " + tensor.typeName() + " tensor", tensor.name(), tensor.shape());
      } else {
        choice.offer(tensor.name(), tensor, tensor.shape(), tensor.shape().matrices() > 0);
      }
    }
    if (last != null && rest >= 0 && last.end() > rest) {
      throw pastEnd(last);
    }
    StreamBytes data = new StreamBytes(in, rest);
    scope.parts(choice, (tensor, inner) -> read(tensor, data, inner));
    if (last != null && rest < 0) {
      if (!data.holds(last.end())) {
        throw pastEnd(last);
      }
      data.drain();
    }
  }

  private static void read(Tensor tensor, ByteSource data, Scope scope) throws IOException {
    StoredNumbers numbers =
        new StoredNumbers(
            data, tensor.start(), Objects.requireNonNull(tensor.type()), tensor.shape());
    scope.array(
        tensor.shape(), DenseSlices.of(tensor.shape(), numbers, true, DenseSlices.EndCheck.NONE));
  }

  private static byte[] header(InputStream in, long size) throws IOException {
    long length =
        ByteBuffer.wrap(in.readNBytes(Long.BYTES)).order(ByteOrder.LITTLE_ENDIAN).getLong();
    if (length < 0 || length > Limits.JSON_HEADER) {
      throw new Failure(
          "the safetensors header states "
              + Long.toUnsignedString(length)
              + " bytes, and the limit is "
              + Limits.JSON_HEADER);
    }
    byte[] header = new byte[0];
    if (size < 0 || length <= size - Long.BYTES) {
      Heap.require((double) HEADER_COPIES * (double) length, "the safetensors header");
      header = in.readNBytes((int) length);
    }
    if (header.length < length) {
      throw new Failure(
          "the safetensors file is truncated: it ends within its header of " + length + " bytes");
    }
    return header;
  }

  private static String text(byte[] header) {
    try {
      return StandardCharsets.UTF_8.newDecoder().decode(ByteBuffer.wrap(header)).toString();
    } catch (CharacterCodingException malformed) {
      throw SafetensorsHeader.damaged("it is not UTF-8");
    }
  }

  private static Failure pastEnd(Tensor tensor) {
    return new Failure(
        "the safetensors file is truncated or damaged: the offsets of "
            + Failure.quote(tensor.name())
            + " lie past its end");
  }
}
