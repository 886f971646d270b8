package dev.svals.sparse.internal.matrices;

import dev.svals.core.internal.runtime.ThreadTeam;
import org.ejml.data.DMatrixSparseCSC;

/** A sparse matrix, held by rows and by columns, so that either product only gathers. */
public final class SparseOperator extends Operator {
  private final CompressedMatrix byColumn;
  private final CompressedMatrix byRow;

  private SparseOperator(CompressedMatrix byColumn, int rows) {
    super(rows, byColumn.count());
    this.byColumn = byColumn;
    this.byRow = byColumn.transposed(rows);
  }

  /** Returns the quickest operator for the columns of a matrix with this many rows. */
  public static Operator of(CompressedMatrix byColumn, int rows) {
    return PanelOperator.suits(byColumn, rows)
        ? new PanelOperator(byColumn, rows)
        : new SparseOperator(byColumn, rows);
  }

  /** Checks an EJML matrix, and returns its operator. */
  public static Operator of(DMatrixSparseCSC matrix) {
    return of(CompressedMatrix.columnsOf(matrix), matrix.numRows);
  }

  @Override
  public void multiply(boolean transposed, double[] x, double[] y, ThreadTeam team) {
    (transposed ? byColumn : byRow).multiply(x, y, team);
  }

  @Override
  public double work() {
    return CostModel.ofSparseProduct(byColumn.entries(), rows, columns);
  }
}
