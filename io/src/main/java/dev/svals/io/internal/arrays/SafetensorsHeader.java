package dev.svals.io.internal.arrays;

import com.google.gson.Strictness;
import com.google.gson.stream.JsonReader;
import com.google.gson.stream.JsonToken;
import dev.svals.io.internal.choice.Shape;
import dev.svals.io.internal.limits.Failure;
import dev.svals.io.internal.limits.Limits;
import java.io.IOException;
import java.io.StringReader;
import java.nio.ByteOrder;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** The JSON header of a safetensors file, read by way of Gson. */
final class SafetensorsHeader {
  /** The most axes of a tensor, which is NumPy's limit. */
  private static final int MOST_AXES = 64;

  /**
   * A tensor, with its range of bytes after the header. Tensors are ordered by that range.
   *
   * @param type null if the type of that name is not read
   */
  record Tensor(
      String name, String typeName, @Nullable EntryType type, Shape shape, long start, long end)
      implements Comparable<Tensor> {
    @Override
    public int compareTo(Tensor other) {
      return start != other.start ? Long.compare(start, other.start) : Long.compare(end, other.end);
    }
  }

  private SafetensorsHeader() {}

  /** Returns the tensors in the order of their data, unless any two overlap. */
  static List<Tensor> parse(String text) {
    List<Tensor> tensors = new ArrayList<>();
    JsonReader json = new JsonReader(new StringReader(text));
    json.setStrictness(Strictness.STRICT);
    Set<String> names = new HashSet<>();
    String name = null;
    try {
      json.beginObject();
      while (json.hasNext()) {
        name = json.nextName();
        if (!names.add(name)) {
          throw damaged("it has the name " + Failure.quote(name) + " twice");
        }
        Limits.requireFew(tensors.size(), "the safetensors file", "tensors");
        if (name.equals("__metadata__")) {
          json.skipValue();
        } else {
          tensors.add(tensor(name, json));
        }
      }
      json.endObject();
      if (json.peek() != JsonToken.END_DOCUMENT) {
        throw damaged("something follows its JSON");
      }
    } catch (IOException | IllegalStateException | NumberFormatException malformed) {
      throw damaged(
          "its JSON is malformed" + (name == null ? "" : " at or after " + Failure.quote(name)));
    }
    Collections.sort(tensors);
    requireApart(tensors);
    return tensors;
  }

  private static Tensor tensor(String name, JsonReader json) throws IOException {
    String typeName = null;
    long[] sides = null;
    long[] offsets = null;
    json.beginObject();
    while (json.hasNext()) {
      String key = json.nextName();
      if (key.equals("dtype") && typeName == null) {
        typeName = json.nextString();
      } else if (key.equals("shape") && sides == null) {
        sides = sizes(json, name, key);
      } else if (key.equals("data_offsets") && offsets == null) {
        offsets = sizes(json, name, key);
      } else if (List.of("dtype", "shape", "data_offsets").contains(key)) {
        throw damaged(Failure.quote(name) + " has " + key + " twice");
      } else {
        json.skipValue();
      }
    }
    json.endObject();
    if (typeName == null || sides == null || offsets == null) {
      throw damaged(
          Failure.quote(name)
              + " lacks "
              + (typeName == null ? "dtype" : sides == null ? "shape" : "data_offsets"));
    }
    return checked(name, typeName, Shape.ofLayer(sides), offsets);
  }

  private static Tensor checked(String name, String typeName, Shape shape, long[] offsets) {
    if (offsets.length != 2 || offsets[0] > offsets[1]) {
      throw damaged("the offsets of " + Failure.quote(name) + " are not a start and an end");
    }
    EntryType type = type(typeName);
    long bytes = offsets[1] - offsets[0];
    if (type != null && (type.bytes(shape) != bytes || bytes == Long.MAX_VALUE)) {
      throw damaged(
          "the offsets of "
              + Failure.quote(name)
              + " span "
              + bytes
              + " bytes, which does not fit its shape, "
              + shape
              + " of "
              + typeName);
    }
    return new Tensor(name, typeName, type, shape, offsets[0], offsets[1]);
  }

  private static long[] sizes(JsonReader json, String name, String key) throws IOException {
    long[] sizes = new long[MOST_AXES];
    int count = 0;
    json.beginArray();
    while (json.hasNext()) {
      long size = json.peek() == JsonToken.NUMBER ? json.nextLong() : -1;
      if (size < 0 || count == MOST_AXES) {
        throw damaged(
            "the "
                + key
                + " of "
                + Failure.quote(name)
                + " must be at most "
                + MOST_AXES
                + " whole numbers from 0");
      }
      sizes[count++] = size;
    }
    json.endArray();
    return Arrays.copyOf(sizes, count);
  }

  private static @Nullable EntryType type(String name) {
    NumberType number =
        switch (name) {
          case "F64" -> NumberType.FLOAT64;
          case "F32", "C64" -> NumberType.FLOAT32;
          case "F16" -> NumberType.FLOAT16;
          case "BF16" -> NumberType.BFLOAT16;
          case "I64" -> NumberType.INT64;
          case "I32" -> NumberType.INT32;
          case "I16" -> NumberType.INT16;
          case "I8" -> NumberType.INT8;
          case "U64" -> NumberType.UINT64;
          case "U32" -> NumberType.UINT32;
          case "U16" -> NumberType.UINT16;
          case "U8" -> NumberType.UINT8;
          case "BOOL" -> NumberType.BOOLEAN;
          default -> null;
        };
    return number == null
        ? null
        : new EntryType(number, ByteOrder.LITTLE_ENDIAN, name.equals("C64"));
  }

  private static void requireApart(List<Tensor> tensors) {
    Tensor last = null;
    for (Tensor tensor : tensors) {
      if (tensor.start < tensor.end) {
        if (last != null && tensor.start < last.end) {
          throw damaged(
              "the offsets of "
                  + Failure.quote(last.name)
                  + " and "
                  + Failure.quote(tensor.name)
                  + " overlap");
        }
        last = tensor;
      }
    }
  }

  static Failure damaged(String cause) {
    return new Failure("the safetensors header is damaged: " + cause);
  }
}
