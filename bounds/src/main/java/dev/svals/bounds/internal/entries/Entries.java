package dev.svals.bounds.internal.entries;

import dev.svals.core.internal.arithmetic.Wide;
import dev.svals.core.internal.input.Checks;
import org.jspecify.annotations.Nullable;

/** An upper bidiagonal matrix as its qd array, q = b² and e = c², in whatever precision it has. */
public interface Entries {
  /**
   * Returns the entries of a {@code Bidiagonal}; if that is null, the message calls it "matrix".
   */
  static Entries of(EntryHolder<?> matrix) {
    return Checks.requirePresent(matrix, "matrix").entries;
  }

  /**
   * Returns a {@code Bidiagonal} whose accessors give the entries of a rounded one, and which is
   * solved with these.
   */
  default <M> M behind(EntryHolder<M> rounded) {
    return rounded.solvedWith(this);
  }

  /** Returns the number of rows. */
  int order();

  /** Returns whether there is one column more than rows. */
  boolean isWide();

  /** Returns q[i] rounded, which may overflow or underflow. */
  default double q(int i) {
    return exactQ(i).toDouble();
  }

  /** Returns e[i] rounded, which may overflow or underflow. */
  default double e(int i) {
    return exactE(i).toDouble();
  }

  /** Returns q[i] in full. */
  Wide exactQ(int i);

  /** Returns e[i] in full. */
  Wide exactE(int i);

  /**
   * Returns how far each singular value can be from that of the matrix which was reduced to this
   * one, or null if this is the caller's own matrix.
   */
  default @Nullable Wide uncertainty() {
    return null;
  }

  /** Returns the order of the square matrix that a row of zeros makes of a wide one. */
  default int paddedOrder() {
    return order() + (isWide() ? 1 : 0);
  }

  /** Returns q[i] of that square matrix. */
  default Wide paddedQ(int i) {
    return i < order() ? exactQ(i) : Wide.ZERO;
  }

  /** Returns e[i] of that square matrix, which is zero in its last row. */
  default Wide paddedE(int i) {
    return i < paddedOrder() - 1 ? exactE(i) : Wide.ZERO;
  }

  /** Returns the exponent of the largest q or e; if all are zero, one below that of any double. */
  default long largestExponent() {
    long largest = 4L * Double.MIN_EXPONENT;
    for (int i = 0; i < order(); i++) {
      Wide q = exactQ(i);
      Wide e = paddedE(i);
      largest = Math.max(largest, q.high() == 0 ? largest : q.exponent());
      largest = Math.max(largest, e.high() == 0 ? largest : e.exponent());
    }
    return largest;
  }
}
