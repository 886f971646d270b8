package dev.svals.core.internal.input;

/**
 * Takes one matrix from a file: row by row, or whole. Each {@code expect} comes before memory is
 * spent, and may refuse the matrix. Complex numbers have their real and imaginary parts
 * interleaved.
 *
 * @param <M> the type of a whole matrix, which is EJML's
 */
public interface MatrixReceiver<M> {
  /** How a matrix is stored if it is handed over whole. */
  enum Representation {
    /**
     * Sparse without its zeros if the file is sparse, in memory that follows the entries; a complex
     * bidiagonal as two diagonals.
     */
    COMPACT,
    /** Sparse with every listed entry if the file is sparse and real, and otherwise dense. */
    AS_LISTED,
    /** Dense, whatever the file is. */
    DENSE,
    /** Dense and complex, whatever the file is. */
    DENSE_COMPLEX
  }

  /** Returns the representation that this receiver wants. */
  default Representation representation() {
    return Representation.COMPACT;
  }

  /** Begins a real matrix of unknown shape, to come row by row. */
  void openRows();

  /** Opens rows of a known shape, or returns false to get the matrix whole. */
  boolean openRows(long rows, int columns, boolean complex);

  /** Takes the first so many numbers of an array, which it does not keep, as the next row. */
  void addRow(double[] row, int count);

  /** Takes a row with its line in the file, for a receiver whose refusals name the line. */
  default void addRow(double[] row, int count, long line) {
    addRow(row, count);
  }

  /** Ends the rows, after at least one. */
  void closeRows();

  /** Announces a real matrix that is held whole. */
  void expectDense(int rows, int columns);

  /** Announces a sparse matrix. */
  void expectSparse(int rows, int columns);

  /** Announces one of its entries that is not zero. */
  void expectEntry(int row, int column);

  /** Announces a complex matrix, and does so again once it proves not to be bidiagonal. */
  void expectComplex(int rows, int columns, boolean bidiagonal);

  /** Takes a matrix that was announced: dense, sparse or complex. */
  void take(M matrix);

  /**
   * Takes a complex matrix with entries only on its diagonal and on the one below or above that.
   */
  void takeComplexBidiagonal(
      int rows, int columns, double[] diagonal, double[] beside, boolean lower);
}
