package dev.svals.dense.internal.matrix;

import org.jspecify.annotations.Nullable;

/**
 * Says that a copy of the matrix holds NaN or infinity. Entries are checked as they are copied, to
 * save a pass; the driver then searches the original for the first such entry, and names it.
 */
public final class NonFiniteEntry extends RuntimeException {
  private static final long serialVersionUID = 1;

  /** Returns the largest magnitude of some entries, unless it shows that one is not finite. */
  public static double check(double largest) {
    if (!Double.isFinite(largest)) {
      throw new NonFiniteEntry();
    }
    return largest;
  }

  /** Returns a result, unless it is missing as an entry was not finite. */
  public static <T> T check(@Nullable T result) {
    if (result == null) {
      throw new NonFiniteEntry();
    }
    return result;
  }
}
