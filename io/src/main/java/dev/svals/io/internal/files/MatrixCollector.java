package dev.svals.io.internal.files;

import dev.svals.io.internal.sink.DenseEntries;
import dev.svals.io.internal.sink.HeldRows;
import java.util.Objects;
import org.ejml.data.DMatrixRMaj;
import org.ejml.data.Matrix;
import org.jspecify.annotations.Nullable;

/** Keeps the matrix of a file as an EJML matrix. */
public final class MatrixCollector extends LibraryReceiver {
  private final HeldRows held = new HeldRows();
  private @Nullable Matrix matrix;

  private MatrixCollector(Representation representation, boolean realOnly) {
    super(representation, realOnly);
  }

  /** Returns a collector of a real matrix, which is sparse if the file is. */
  public static MatrixCollector real() {
    return new MatrixCollector(Representation.AS_LISTED, true);
  }

  /** Returns a collector of a dense complex matrix, whatever the file holds. */
  public static MatrixCollector complex() {
    return new MatrixCollector(Representation.DENSE_COMPLEX, false);
  }

  /** Returns a collector of the matrix that suits the file: dense, sparse or complex. */
  static MatrixCollector any() {
    return new MatrixCollector(Representation.AS_LISTED, false);
  }

  /** Returns the matrix that has been read. */
  public Matrix matrix() {
    return Objects.requireNonNull(matrix);
  }

  @Override
  public void addRow(double[] row, int count) {
    addRow(row, count, held.count() + 1L);
  }

  @Override
  public void addRow(double[] row, int count, long line) {
    held.add(row, count, line);
  }

  @Override
  public void closeRows() {
    DMatrixRMaj real = held.toMatrix();
    take(representation() == Representation.DENSE_COMPLEX ? toComplex(real) : real);
  }

  @Override
  public void take(Matrix whole) {
    matrix = whole;
  }

  private static Matrix toComplex(DMatrixRMaj real) {
    DenseEntries entries = new DenseEntries(real.numRows, real.numCols, true);
    for (int i = 0; i < real.numRows; i++) {
      for (int j = 0; j < real.numCols; j++) {
        entries.add(i, j, real.get(i, j), 0);
      }
    }
    return entries.toComplex();
  }
}
