package dev.svals.svd.internal.routes;

/**
 * What the {@link SvdPlanner} knows of a matrix.
 *
 * @param bidiagonal whether the matrix that is to be decomposed is upper or lower bidiagonal
 * @param entries the stored entries of a sparse matrix
 * @param diagonals its sub- and superdiagonals
 */
record MatrixProfile(
    Storage storage, long rows, long columns, boolean bidiagonal, long entries, long diagonals) {
  /** How the matrix is held, or comes. */
  enum Storage {
    DENSE,
    COMPLEX,
    SPARSE,
    /** Real rows that come one by one, and may be held or streamed. */
    ROWS,
    /** Complex rows that come one by one. */
    COMPLEX_ROWS,
    /** Rows of which only the R factor is left. */
    FACTORED
  }

  /** Returns the profile of a matrix with no known structure. */
  static MatrixProfile of(Storage storage, long rows, long columns) {
    return of(storage, rows, columns, false);
  }

  /** Returns the profile of a matrix that may be bidiagonal. */
  static MatrixProfile of(Storage storage, long rows, long columns, boolean bidiagonal) {
    return new MatrixProfile(storage, rows, columns, bidiagonal, 0, 0);
  }

  long order() {
    return Math.min(rows, columns);
  }

  /** Returns rows × columns. */
  double size() {
    return (double) rows * (double) columns;
  }

  boolean isComplex() {
    return storage == Storage.COMPLEX || storage == Storage.COMPLEX_ROWS;
  }
}
