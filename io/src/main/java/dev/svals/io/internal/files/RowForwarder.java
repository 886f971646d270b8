package dev.svals.io.internal.files;

import java.util.Arrays;
import java.util.function.Consumer;
import org.ejml.data.DMatrixRMaj;
import org.ejml.data.Matrix;

/** Hands each row of a real matrix to an action, in a new array. */
public final class RowForwarder extends LibraryReceiver {
  private final Consumer<double[]> action;

  /** Forwards to this action. */
  public RowForwarder(Consumer<double[]> action) {
    super(Representation.DENSE, true);
    this.action = action;
  }

  /** Real rows are passed on as they come. */
  @Override
  public boolean openRows(long rows, int columns, boolean complex) {
    return !complex;
  }

  @Override
  public void addRow(double[] row, int count) {
    action.accept(Arrays.copyOf(row, count));
  }

  @Override
  public void closeRows() {}

  @Override
  public void take(Matrix matrix) {
    DMatrixRMaj dense = (DMatrixRMaj) matrix;
    for (int i = 0; i < dense.numRows; i++) {
      action.accept(Arrays.copyOfRange(dense.data, i * dense.numCols, (i + 1) * dense.numCols));
    }
  }
}
