package dev.svals.core.internal.input;

/**
 * Takes one matrix from a file: row by row, or whole. Each {@code expect} comes before memory is
 * spent, and may refuse the matrix. Complex numbers have their real and imaginary parts
 * interleaved.
 *
 * @param <M> the type of a whole matrix, which is EJML's
 */
public interface MatrixReceiver<M> {
  /** Begins a real matrix of unknown shape, to come row by row. */
  void openRows();

  /** Opens rows of a known shape, or returns false to get a complex matrix whole. */
  boolean openRows(long rows, int columns, boolean complex);

  /** Takes the first so many numbers of an array, which it does not keep, as the next row. */
  void addRow(double[] row, int count);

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
