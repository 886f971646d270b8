package dev.svals.dense.internal.reduction;

import dev.svals.bounds.Bidiagonal;
import dev.svals.core.internal.runtime.ThreadTeam;
import dev.svals.dense.internal.matrix.ColumnOrder;
import dev.svals.dense.internal.matrix.NonFiniteEntry;
import dev.svals.dense.internal.matrix.Scale;
import dev.svals.dense.internal.matrix.View;
import dev.svals.dense.internal.matrix.Views;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.ejml.dense.row.decomposition.bidiagonal.BidiagonalDecompositionRow_DDRM;
import org.ejml.dense.row.decomposition.qr.QRDecompositionHouseholderColumn_DDRM;

/** EJML's unblocked Householder bidiagonalization (the method of DGEBD2), on a scaled copy. */
public final class EjmlReduction {
  /** A sum of this many terms stays within the promised error even if all round the same way. */
  private static final int SHORT_COLUMN = 64;

  /** A leaf of the tree of QRs has at most this many rows a column. */
  private static final int LEAF_ROWS_PER_COLUMN = 4;

  private EjmlReduction() {}

  /** Reduces a matrix with at least as many rows as columns. */
  public static Bidiagonal reduce(View tall, ThreadTeam team) {
    Scale scale = Scale.of(NonFiniteEntry.check(tall.largest()));
    DMatrixRMaj copy = shortened(tall, 0, tall.rows(), scale, team);
    sortColumns(copy);
    BidiagonalDecompositionRow_DDRM householder = new BidiagonalDecompositionRow_DDRM(copy.numCols);
    if (!householder.decompose(copy)) {
      throw new IllegalStateException("EJML could not reduce the matrix");
    }
    return scale.restore(Views.of(householder.getUBV()));
  }

  private static void sortColumns(DMatrixRMaj matrix) {
    double[] squares = new double[matrix.numCols];
    for (int at = 0; at < matrix.data.length; at += squares.length) {
      for (int j = 0; j < squares.length; j++) {
        squares[j] += matrix.data[at + j] * matrix.data[at + j];
      }
    }
    int[] order = ColumnOrder.of(squares);
    for (int at = 0; order != null && at < matrix.data.length; at += squares.length) {
      ColumnOrder.apply(order, matrix.data, at, squares);
    }
  }

  /**
   * Returns a short matrix with the singular values of some rows. Halves of a tall one are replaced
   * by their R factors, so that the error does not grow with the number of rows.
   */
  private static DMatrixRMaj shortened(
      View matrix, int from, int to, Scale scale, ThreadTeam team) {
    int n = matrix.columns();
    if (to - from > Math.max(SHORT_COLUMN, (long) LEAF_ROWS_PER_COLUMN * n)) {
      team.checkpoint();
      int middle = (from + to) >>> 1;
      DMatrixRMaj stacked = new DMatrixRMaj(2 * n, n);
      CommonOps_DDRM.insert(rFactor(shortened(matrix, from, middle, scale, team)), stacked, 0, 0);
      CommonOps_DDRM.insert(rFactor(shortened(matrix, middle, to, scale, team)), stacked, n, 0);
      return stacked;
    }
    DMatrixRMaj copy = new DMatrixRMaj(to - from, n);
    for (int i = from; i < to; i++) {
      matrix.copy(i, 0, n, copy.data, (i - from) * n);
    }
    scale.apply(copy.data, 0, copy.data.length);
    return copy;
  }

  private static DMatrixRMaj rFactor(DMatrixRMaj matrix) {
    QRDecompositionHouseholderColumn_DDRM qr = new QRDecompositionHouseholderColumn_DDRM();
    qr.decompose(matrix); // false only says that a column was zero
    return qr.getR(null, true);
  }
}
