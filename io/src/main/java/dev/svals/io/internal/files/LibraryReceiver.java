package dev.svals.io.internal.files;

import dev.svals.core.internal.input.MatrixReceiver;
import dev.svals.io.internal.limits.Failure;
import org.ejml.data.Matrix;

/** The base of the receivers of library calls, which leave the heap checks to the readers. */
abstract class LibraryReceiver implements MatrixReceiver<Matrix> {
  private final Representation representation;
  private final boolean realOnly;

  LibraryReceiver(Representation representation, boolean realOnly) {
    this.representation = representation;
    this.realOnly = realOnly;
  }

  @Override
  public final Representation representation() {
    return representation;
  }

  @Override
  public final void openRows() {}

  /** Rows of a known shape go straight into a dense matrix. */
  @Override
  public boolean openRows(long rows, int columns, boolean complex) {
    return false;
  }

  @Override
  public final void expectDense(int rows, int columns) {}

  @Override
  public final void expectSparse(int rows, int columns) {}

  @Override
  public final void expectEntry(int row, int column) {}

  @Override
  public final void expectComplex(int rows, int columns, boolean bidiagonal) {
    refuseIfRealOnly();
  }

  @Override
  public final void takeComplexBidiagonal(
      int rows, int columns, double[] diagonal, double[] beside, boolean lower) {
    throw new IllegalStateException("no library call asks for compact storage");
  }

  private void refuseIfRealOnly() {
    if (realOnly) {
      throw new Failure(
          "the matrix is complex, and this call reads real ones: readComplex takes it");
    }
  }
}
