package dev.svals.io.internal.arrays;

import dev.svals.io.internal.text.Numbers;
import java.nio.ByteBuffer;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** How one real number is stored. */
public enum NumberType {
  FLOAT64(8, 0x1p-52),
  FLOAT32(4, 0x1p-23),
  FLOAT16(2, 0x1p-10),
  BFLOAT16(2, 0x1p-7),
  INT8(1),
  INT16(2),
  INT32(4),
  INT64(8),
  UINT8(1),
  UINT16(2),
  UINT32(4),
  UINT64(8),
  /** A byte, which is true unless it is 0. */
  BOOLEAN(1);

  private final int bytes;
  private final double epsilon;

  NumberType(int bytes, double epsilon) {
    this.bytes = bytes;
    this.epsilon = epsilon;
  }

  /** An integer type, which has the ε of a double. */
  NumberType(int bytes) {
    this(bytes, 0x1p-52);
  }

  /** Returns the IEEE 754 type with this many bytes, or null. */
  public static @Nullable NumberType floating(int bytes) {
    return bytes == 8 ? FLOAT64 : bytes == 4 ? FLOAT32 : bytes == 2 ? FLOAT16 : null;
  }

  /** Returns the integer type with this many bytes, or null. */
  public static @Nullable NumberType whole(int bytes, boolean signed) {
    return switch (bytes) {
      case 1 -> signed ? INT8 : UINT8;
      case 2 -> signed ? INT16 : UINT16;
      case 4 -> signed ? INT32 : UINT32;
      case 8 -> signed ? INT64 : UINT64;
      default -> null;
    };
  }

  /** Returns the unsigned type of a signed integer type, and any other type as it is. */
  public NumberType unsigned() {
    return this == whole(bytes, true) ? Objects.requireNonNull(whole(bytes, false)) : this;
  }

  /** Returns the bytes of a number. */
  public int bytes() {
    return bytes;
  }

  /** Returns the distance from 1 to the next number. */
  public double epsilon() {
    return epsilon;
  }

  /** Returns the number that starts at a byte of a buffer. */
  public double get(ByteBuffer data, int at) {
    return switch (this) {
      case FLOAT64 -> data.getDouble(at);
      case FLOAT32 -> data.getFloat(at);
      case FLOAT16 -> half(data.getShort(at));
      case BFLOAT16 -> Float.intBitsToFloat(data.getShort(at) << Short.SIZE);
      case BOOLEAN -> data.get(at) == 0 ? 0 : 1;
      case INT8 -> data.get(at);
      case INT16 -> data.getShort(at);
      case INT32 -> data.getInt(at);
      case INT64 -> (double) data.getLong(at);
      case UINT8 -> Byte.toUnsignedInt(data.get(at));
      case UINT16 -> Short.toUnsignedInt(data.getShort(at));
      case UINT32 -> (double) Integer.toUnsignedLong(data.getInt(at));
      case UINT64 ->
          data.getLong(at) < 0 ? Numbers.unsigned(data.getLong(at)) : (double) data.getLong(at);
    };
  }

  private static double half(short bits) {
    int exponent = (bits >> 10) & 31;
    int fraction = bits & 1023;
    double magnitude =
        exponent == 31
            ? (fraction == 0 ? Double.POSITIVE_INFINITY : Double.NaN)
            : (exponent == 0 ? fraction : (1024L + fraction) << (exponent - 1)) * 0x1p-24;
    return bits < 0 ? -magnitude : magnitude;
  }
}
