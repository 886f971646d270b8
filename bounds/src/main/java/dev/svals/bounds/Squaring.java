package dev.svals.bounds;

import dev.svals.bounds.internal.Checks;
import dev.svals.bounds.internal.Wide;

/** Brings the argument of a trace or a bound to the square form that the recurrences need. */
final class Squaring {
  private Squaring() {}

  /**
   * Returns a non-empty matrix itself if it is square. Otherwise rotates its last column away in
   * {@link Wide} arithmetic, so that each entry of the result is rounded within ε.
   */
  static Bidiagonal square(Bidiagonal matrix) {
    int n = Checks.requirePresent(matrix, "matrix").order();
    if (n == 0) {
      throw new IllegalArgumentException("matrix is empty");
    }
    if (!matrix.isWide()) {
      return matrix;
    }
    double[] diagonal = new double[n];
    double[] superdiagonal = new double[n - 1];
    Wide x = Wide.e(matrix, n - 1);
    for (int j = n - 1; j >= 0; j--) {
      Wide q = Wide.q(matrix, j);
      Wide sum = q.plus(x);
      diagonal[j] = sum.sqrt();
      if (j > 0) {
        Wide e = Wide.e(matrix, j - 1);
        boolean rotates = x.high() != 0;
        superdiagonal[j - 1] = (rotates ? e.times(q).over(sum) : e).sqrt();
        x = rotates ? e.times(x).over(sum) : x;
      }
    }
    return Bidiagonal.of(diagonal, superdiagonal);
  }

  static boolean isSingular(Bidiagonal square) {
    for (int i = 0; i < square.order(); i++) {
      if (square.q(i) == 0 && square.diagonal(i) == 0) {
        return true;
      }
    }
    return false;
  }
}
