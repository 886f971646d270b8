package dev.svals.bounds.internal.traces;

import dev.svals.bounds.internal.entries.Entries;
import dev.svals.bounds.internal.entries.WideEntries;
import dev.svals.core.internal.arithmetic.Wide;

/** Brings the argument of a trace or a bound to the square form that the recurrences need. */
public final class SquareForm {
  private SquareForm() {}

  /**
   * Returns a non-empty matrix itself if it is square. Otherwise annihilates its last column by
   * Givens rotations in {@link Wide} arithmetic, which neither overflows nor adds to the error.
   */
  public static Entries square(Entries matrix) {
    int n = matrix.order();
    if (n == 0) {
      throw new IllegalArgumentException("matrix is empty");
    }
    if (!matrix.isWide()) {
      return matrix;
    }
    Wide[] qs = new Wide[n];
    Wide[] es = new Wide[n - 1];
    Wide x = matrix.exactE(n - 1);
    for (int j = n - 1; j >= 0; j--) {
      Wide q = matrix.exactQ(j);
      Wide sum = q.plus(x);
      qs[j] = sum;
      if (j > 0) {
        Wide e = matrix.exactE(j - 1);
        boolean rotates = x.high() != 0;
        es[j - 1] = rotates ? e.times(q).over(sum) : e;
        x = rotates ? e.times(x).over(sum) : x;
      }
    }
    return new WideEntries(qs, es);
  }

  /** Returns whether a square matrix has a zero on its diagonal. */
  public static boolean isSingular(Entries square) {
    for (int i = 0; i < square.order(); i++) {
      if (square.q(i) == 0 && square.exactQ(i).high() == 0) {
        return true;
      }
    }
    return false;
  }
}
