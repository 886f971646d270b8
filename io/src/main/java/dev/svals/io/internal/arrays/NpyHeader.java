package dev.svals.io.internal.arrays;

import dev.svals.io.internal.choice.Shape;
import dev.svals.io.internal.limits.Failure;
import dev.svals.io.internal.text.Numbers;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;

/** The header of a NumPy .npy file, versions 1 to 3. */
final class NpyHeader {
  static final String MAGIC = "\u0093NUMPY";

  private static final int MOST_BYTES = 1 << 16;

  private final EntryType type;
  private final boolean whole;
  private final boolean columnMajor;
  private final long[] sides;
  private final Shape shape;
  private final int length;

  private NpyHeader(String text, int length) {
    String code = field(text, "descr", "'\"[", "'\"]");
    type = type(code, text.charAt(valueAt(text, "descr")) == '[');
    whole = "iu".indexOf(code.charAt(1)) >= 0;
    int order = valueAt(text, "fortran_order");
    columnMajor = text.startsWith("True", order);
    if (!columnMajor && !text.startsWith("False", order)) {
      throw lacking("fortran_order");
    }
    sides = sides(field(text, "shape", "(", ")"));
    shape = Shape.ofStack(sides);
    this.length = length;
  }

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
    return new NpyHeader(text, MAGIC.length() + (version == 1 ? 4 : 6) + length);
  }

  EntryType type() {
    return type;
  }

  /** Returns whether the entries are integers. */
  boolean isWhole() {
    return whole;
  }

  boolean columnMajor() {
    return columnMajor;
  }

  long[] sides() {
    return sides.clone();
  }

  Shape shape() {
    return shape;
  }

  /** Returns the bytes of the header. */
  int length() {
    return length;
  }

  /** Reads a code such as {@code <f8}: the order of the bytes, a letter, and their number. */
  private static EntryType type(String code, boolean structured) {
    boolean plain =
        !structured
            && code.length() > 2
            && code.length() <= 4
            && "<>|=".indexOf(code.charAt(0)) >= 0;
    int bytes = plain ? (int) Numbers.whole(code.substring(2)) : 0;
    char kind = plain ? code.charAt(1) : ' ';
    NumberType number =
        switch (kind) {
          case 'f' -> NumberType.floating(bytes);
          case 'c' -> bytes == 8 || bytes == 16 ? NumberType.floating(bytes / 2) : null;
          case 'i', 'u' -> NumberType.whole(bytes, kind == 'i');
          case 'b' -> bytes == 1 ? NumberType.BOOLEAN : null;
          default -> null;
        };
    if (number == null) {
      throw Failure.unsupported(
          "cannot read NumPy's "
              + (structured ? "structured type" : "type " + Failure.quote(code))
              + "; save the array with astype(float) or astype(complex)");
    }
    return new EntryType(
        number,
        code.charAt(0) == '>' ? ByteOrder.BIG_ENDIAN : ByteOrder.LITTLE_ENDIAN,
        kind == 'c');
  }

  private static long[] sides(String text) {
    String[] axes = text.isBlank() ? new String[0] : text.strip().split(",");
    long[] sides = new long[axes.length];
    for (int k = 0; k < axes.length; k++) {
      String axis = axes[k].strip();
      sides[k] = Numbers.whole(axis.endsWith("L") ? axis.substring(0, axis.length() - 1) : axis);
      if (sides[k] < 0) {
        throw new Failure("the .npy header is damaged: the shape is " + Failure.quote(text));
      }
    }
    return sides;
  }

  /** Returns the value of a key, between one of some opening marks and the mark that closes it. */
  private static String field(String header, String key, String opening, String closing) {
    int at = valueAt(header, key);
    int mark = opening.indexOf(header.charAt(at));
    int end = mark < 0 ? -1 : header.indexOf(closing.charAt(mark), at + 1);
    if (end < 0) {
      throw lacking(key);
    }
    return header.substring(at + 1, end);
  }

  /** Returns where the value of a key starts. */
  private static int valueAt(String header, String key) {
    for (int at = header.indexOf(key, 1); at > 0; at = header.indexOf(key, at + 1)) {
      int colon = pastBlanks(header, at + key.length() + 1);
      int value = pastBlanks(header, colon + 1);
      if (value < header.length()
          && header.charAt(colon) == ':'
          && "'\"".indexOf(header.charAt(at - 1)) >= 0
          && header.charAt(at + key.length()) == header.charAt(at - 1)) {
        return value;
      }
    }
    throw lacking(key);
  }

  private static int pastBlanks(String text, int from) {
    for (int at = from; at < text.length(); at++) {
      if (!Character.isWhitespace(text.charAt(at))) {
        return at;
      }
    }
    return text.length();
  }

  private static Failure lacking(String key) {
    return new Failure("the .npy header is damaged: it lacks " + key);
  }

  private static ByteBuffer bytes(InputStream in, int count) throws IOException {
    byte[] bytes = in.readNBytes(count);
    if (bytes.length < count) {
      throw new EOFException();
    }
    return ByteBuffer.wrap(bytes).order(ByteOrder.LITTLE_ENDIAN);
  }
}
