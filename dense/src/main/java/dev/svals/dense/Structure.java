package dev.svals.dense;

import dev.svals.bounds.Bidiagonal;
import org.jspecify.annotations.Nullable;

/** What is looked at before a matrix is reduced. */
final class Structure {
  private Structure() {}

  /** Returns the largest magnitude, having checked that every entry is finite. */
  static double largestEntry(View matrix) {
    double largest = matrix.largest();
    if (!Double.isFinite(largest)) {
      requireFinite(matrix, 0);
    }
    return largest;
  }

  /** Throws at the first entry that is not finite, numbering the rows from {@code firstRow}. */
  static void requireFinite(View matrix, long firstRow) {
    for (int i = 0; i < matrix.rows(); i++) {
      for (int j = 0; j < matrix.columns(); j++) {
        if (!Double.isFinite(matrix.get(i, j))) {
          throw notFinite(firstRow + i, j, matrix.get(i, j));
        }
      }
    }
  }

  static IllegalArgumentException notFinite(long row, int column, double value) {
    return new IllegalArgumentException("matrix[" + row + "][" + column + "] is " + value);
  }

  /** Returns the matrix as it is, or transposed, if it is upper or lower bidiagonal. */
  static @Nullable Bidiagonal asBidiagonal(View matrix) {
    boolean upper = true;
    boolean lower = true;
    for (int i = 0; i < matrix.rows(); i++) {
      for (int j = 0; j < matrix.columns(); j++) {
        if (j != i && matrix.get(i, j) != 0) {
          upper &= j == i + 1;
          lower &= j == i - 1;
          if (!upper && !lower) {
            return null;
          }
        }
      }
    }
    return upperPart(upper ? matrix : Views.transposed(matrix));
  }

  private static Bidiagonal upperPart(View matrix) {
    int n = Math.min(matrix.rows(), matrix.columns());
    double[] diagonal = new double[n];
    double[] superdiagonal = new double[Math.max(0, Math.min(n, matrix.columns() - 1))];
    for (int i = 0; i < n; i++) {
      diagonal[i] = matrix.get(i, i);
      if (i < superdiagonal.length) {
        superdiagonal[i] = matrix.get(i, i + 1);
      }
    }
    return superdiagonal.length == n
        ? Bidiagonal.ofWide(diagonal, superdiagonal)
        : Bidiagonal.of(diagonal, superdiagonal);
  }
}
