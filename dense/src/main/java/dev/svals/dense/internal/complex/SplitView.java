package dev.svals.dense.internal.complex;

import dev.svals.core.internal.runtime.Span;
import dev.svals.dense.internal.blas.Rows;
import dev.svals.dense.internal.matrix.Scale;
import dev.svals.dense.internal.matrix.View;
import dev.svals.dense.internal.reduction.BandReduction;
import org.ejml.data.ZMatrixRMaj;

/** A scaled view of a complex matrix or its transpose in {@link SplitRows} storage. */
public final class SplitView extends View {
  private final double[] data;
  private final int down;
  private final int along;
  private final double factor;

  /** Returns a view of the given number of leading columns of a matrix, or of its transpose. */
  public SplitView(ZMatrixRMaj matrix, boolean transposed, int columns, Scale scale) {
    super(2 * (transposed ? matrix.numCols : matrix.numRows), columns);
    data = matrix.data;
    down = transposed ? 2 : matrix.getRowStride();
    along = transposed ? matrix.getRowStride() : 2;
    factor = scale.factor();
  }

  @Override
  public double get(int row, int column) {
    return Rows.flushed(factor * data[row / 2 * down + row % 2 + column * along]);
  }

  @Override
  public void copy(int row, int column, int count, double[] target, int at) {
    int first = row / 2 * down + row % 2 + column * along;
    for (int j = 0; j < count; j++) {
      target[at + j] = Rows.flushed(factor * data[first + j * along]);
    }
  }

  /** Returns some of the real rows of a view in arrays of their own, padded for the products. */
  public static double[][] padded(View matrix, Span rows) {
    double[][] copy = Rows.allocate(BandReduction.padded(rows.size()), matrix.columns());
    for (int i = 0; i < rows.size(); i++) {
      matrix.copy(rows.from() + i, 0, matrix.columns(), copy[i], 0);
    }
    return copy;
  }
}
