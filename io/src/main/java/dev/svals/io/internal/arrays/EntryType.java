package dev.svals.io.internal.arrays;

import dev.svals.io.internal.choice.Shape;
import java.nio.ByteOrder;

/**
 * How one entry of an array is stored.
 *
 * @param complex whether it is two numbers, the real part first
 */
public record EntryType(NumberType number, ByteOrder order, boolean complex) {
  /** Returns the numbers in an entry. */
  public int parts() {
    return complex ? 2 : 1;
  }

  /** Returns the bytes of an entry. */
  public int bytes() {
    return parts() * number.bytes();
  }

  /** Returns the bytes of an array of such entries, or the largest long if they are more. */
  public long bytes(Shape shape) {
    return shape.entries() > Long.MAX_VALUE / bytes() ? Long.MAX_VALUE : shape.entries() * bytes();
  }
}
