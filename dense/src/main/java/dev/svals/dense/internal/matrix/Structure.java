package dev.svals.dense.internal.matrix;

import dev.svals.bounds.Bidiagonal;
import dev.svals.core.internal.input.BidiagonalShape;

/** The checks before a reduction: finite entries, and a bidiagonal pattern. */
public final class Structure {
  private Structure() {}

  /** Throws at the first entry that is not finite, numbering the rows from {@code firstRow}. */
  public static void requireFinite(View matrix, long firstRow) {
    for (int i = 0; i < matrix.rows(); i++) {
      for (int j = 0; j < matrix.columns(); j++) {
        if (!Double.isFinite(matrix.get(i, j))) {
          throw notFinite(firstRow + i, j, matrix.get(i, j));
        }
      }
    }
  }

  /** Returns the failure for an entry that is not finite. */
  public static IllegalArgumentException notFinite(long row, int column, double value) {
    return new IllegalArgumentException("matrix[" + row + "][" + column + "] is " + value);
  }

  /** Tells whether a matrix is upper or lower bidiagonal. */
  public static BidiagonalShape shapeOf(View matrix) {
    BidiagonalShape shape = new BidiagonalShape();
    for (int i = 0; i < matrix.rows(); i++) {
      for (int j = 0; j < matrix.columns(); j++) {
        if (matrix.get(i, j) != 0 && !shape.admit(i, j)) {
          return shape;
        }
      }
    }
    return shape;
  }

  /** Returns the diagonal and the superdiagonal. */
  public static Bidiagonal upperPart(View matrix) {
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
