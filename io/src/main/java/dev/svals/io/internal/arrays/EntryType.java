package dev.svals.io.internal.arrays;

import dev.svals.io.internal.choice.Shape;
import java.nio.ByteOrder;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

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

  /** Written out, as the generated one keeps the class loader reachable on JDK 17. */
  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof EntryType that
        && number == that.number
        && order.equals(that.order)
        && complex == that.complex;
  }

  @Override
  public int hashCode() {
    return Objects.hash(number, order, complex);
  }
}
