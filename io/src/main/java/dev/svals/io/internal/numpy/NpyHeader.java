package dev.svals.io.internal.numpy;

import dev.svals.io.internal.limits.Failure;
import dev.svals.io.internal.text.Numbers;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * The header of a NumPy .npy file, versions 1 to 3. A vector is taken as one column.
 *
 * @param kind NumPy's letter for the type: f, i, u, b or c
 * @param itemSize the bytes of one entry
 * @param shape the sides, of which there are at least two
 * @param length the bytes of the header
 */
record NpyHeader(
    char kind, int itemSize, ByteOrder order, boolean columnMajor, List<Long> shape, int length) {
  static final String MAGIC = "\u0093NUMPY";

  private static final int MOST_BYTES = 1 << 16;
  private static final Set<String> TYPES =
      Set.of("f2", "f4", "f8", "i1", "i2", "i4", "i8", "u1", "u2", "u4", "u8", "b1", "c8", "c16");

  static NpyHeader read(InputStream in) throws IOException {
    int version = bytes(in, MAGIC.length() + 2).get(MAGIC.length());
    if (version < 1 || version > 3) {
      throw new Failure("version " + version + " of the .npy format is unknown");
    }
    int length =
        version == 1 ? Short.toUnsignedInt(bytes(in, 2).getShort()) : bytes(in, 4).getInt();
    if (length < 0 || length > MOST_BYTES) {
      throw new Failure("the .npy header is longer than the limit of " + MOST_BYTES + " bytes");
    }
    String text = new String(bytes(in, length).array(), StandardCharsets.ISO_8859_1);
    String type = field(text, "descr", "['\"]([^'\"]*+)['\"]|\\[");
    if (type.isEmpty()
        || "<>|=".indexOf(type.charAt(0)) < 0
        || !TYPES.contains(type.substring(1))) {
      throw new Failure(
          "cannot read NumPy's "
              + (type.isEmpty() ? "structured type" : "type " + Failure.quote(type))
              + "; save the array with astype(float) or astype(complex)");
    }

    return new NpyHeader(
        type.charAt(1),
        Integer.parseInt(type.substring(2)),
        type.charAt(0) == '>' ? ByteOrder.BIG_ENDIAN : ByteOrder.LITTLE_ENDIAN,
        field(text, "fortran_order", "(True|False)").equals("True"),
        shape(field(text, "shape", "\\(([^)]*+)\\)")),
        MAGIC.length() + (version == 1 ? 4 : 6) + length);
  }

  long rows() {
    return shape.get(0);
  }

  long columns() {
    return shape.get(1);
  }

  double count() {
    double count = 1;
    for (long side : shape) {
      count *= (double) side;
    }
    return count;
  }

  void requireMatrix() {
    if (shape.size() > 2) {
      throw new Failure(
          "the array has "
              + shape.size()
              + " dimensions, with the shape "
              + shape
              + ", but a matrix has two");
    }
  }

  boolean isComplex() {
    return kind == 'c';
  }

  boolean holdsDoubles() {
    return kind == 'f' ? itemSize == Double.BYTES : isComplex() && itemSize == 2 * Double.BYTES;
  }

  /** Returns the bytes of a floating-point number; whole numbers count as doubles. */
  int precision() {
    return isComplex() ? itemSize / 2 : kind == 'f' ? itemSize : Double.BYTES;
  }

  /** Reads one number: an entry, or half of a complex one. */
  double next(ByteBuffer data) {
    int size = isComplex() ? itemSize / 2 : itemSize;
    if (kind == 'f' || isComplex()) {
      return size == 8 ? data.getDouble() : size == 4 ? data.getFloat() : half(data.getShort());
    }
    long signed =
        size == 8
            ? data.getLong()
            : size == 4 ? data.getInt() : size == 2 ? data.getShort() : data.get();
    if (kind == 'i' || signed >= 0) {
      return (double) signed;
    }
    return size == 8 ? Numbers.unsigned(signed) : (double) (signed + (1L << (8 * size)));
  }

  private static double half(short bits) {
    int exponent = (bits >> 10) & 31;
    int fraction = bits & 1023;
    double magnitude =
        exponent == 31
            ? (fraction == 0 ? Double.POSITIVE_INFINITY : Double.NaN)
            : Math.scalb((double) (exponent == 0 ? 2 * fraction : 1024 + fraction), exponent - 25);
    return bits < 0 ? -magnitude : magnitude;
  }

  private static List<Long> shape(String text) {
    List<Long> shape = new ArrayList<>();
    for (String axis : text.isBlank() ? new String[0] : text.strip().split(",")) {
      long side = Numbers.whole(axis.strip().replaceFirst("L$", ""));
      if (side < 0) {
        throw new Failure("the .npy header is damaged: the shape is " + Failure.quote(text));
      }
      shape.add(side);
    }
    while (shape.size() < 2) {
      shape.add(1L);
    }
    return shape;
  }

  private static String field(String header, String name, String value) {
    Matcher matcher =
        Pattern.compile("['\"]" + name + "['\"]\\s*+:\\s*+(?:" + value + ")").matcher(header);
    if (!matcher.find()) {
      throw new Failure("the .npy header is damaged: it lacks " + name);
    }
    return Objects.requireNonNullElse(matcher.group(1), "");
  }

  private static ByteBuffer bytes(InputStream in, int count) throws IOException {
    byte[] bytes = in.readNBytes(count);
    if (bytes.length < count) {
      throw new EOFException();
    }
    return ByteBuffer.wrap(bytes).order(ByteOrder.LITTLE_ENDIAN);
  }
}
