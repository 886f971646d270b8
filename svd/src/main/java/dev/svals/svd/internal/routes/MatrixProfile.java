package dev.svals.svd.internal.routes;

/**
 * What the {@link SvdPlanner} knows of a matrix.
 *
 * @param bidiagonal whether the matrix that is to be decomposed is upper or lower bidiagonal
 * @param entries the stored entries of a sparse matrix
 * @param diagonals its sub- and superdiagonals
 * @param parts what it can be taken apart into
 */
record MatrixProfile(
    Storage storage,
    long rows,
    long columns,
    boolean bidiagonal,
    long entries,
    long diagonals,
    Parts parts) {
  /**
   * The structure of a sparse matrix.
   *
   * @param rows those that are not empty
   * @param columns the same
   * @param blocks the independent blocks, or 1 if they have not been sought
   */
  record Parts(long rows, long columns, int blocks) {}

  /** Describes a matrix that is not to be taken apart. */
  MatrixProfile(
      Storage storage, long rows, long columns, boolean bidiagonal, long entries, long diagonals) {
    this(storage, rows, columns, bidiagonal, entries, diagonals, new Parts(rows, columns, 1));
  }

  /** How the matrix is held, or comes. */
  enum Storage {
    DENSE,
    COMPLEX,
    SPARSE,
    /** Known only by its products. */
    OPERATOR,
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

  MatrixProfile with(Parts known) {
    return new MatrixProfile(storage, rows, columns, bidiagonal, entries, diagonals, known);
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
