package dev.svals.sparse.internal.operators;

import dev.svals.solver.internal.runtime.ThreadTeam;
import org.ejml.data.DMatrixSparseCSC;

/** A sparse matrix, held by rows and by columns, so that either product only gathers. */
public final class SparseOperator extends Operator {
  private final CompressedLines byColumn;
  private final CompressedLines byRow;

  /** Takes the columns of a matrix with so many rows. */
  public SparseOperator(CompressedLines byColumn, int rows) {
    super(rows, byColumn.count());
    this.byColumn = byColumn;
    this.byRow = byColumn.transposed(rows);
  }

  /** Returns the operator of a matrix, having checked it. */
  public static SparseOperator of(DMatrixSparseCSC matrix) {
    return new SparseOperator(CompressedLines.columnsOf(matrix), matrix.numRows);
  }

  @Override
  public void multiply(boolean transposed, double[] x, double[] y, ThreadTeam team) {
    (transposed ? byColumn : byRow).multiply(x, y, team);
  }
}
