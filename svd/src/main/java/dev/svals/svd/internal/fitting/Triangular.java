package dev.svals.svd.internal.fitting;

import dev.svals.core.internal.runtime.ThreadTeam;
import dev.svals.dense.internal.blas.Rows;
import dev.svals.sparse.internal.matrices.CostModel;
import dev.svals.sparse.internal.matrices.Operator;

/** An upper triangular matrix R. As an operator, it is R⁻¹. */
final class Triangular extends Operator {
  /**
   * It is held by rows and by columns, so that either substitution only adds multiples of a line.
   */
  private final double[][] byRow;

  private final double[][] byColumn;

  /** Takes the leading square of so many first rows. */
  Triangular(double[][] byRow, int order) {
    this(byRow, new double[order][order], order);
    Rows.transpose(byRow, 0, order, 0, order, byColumn, 0);
  }

  /** The same where its columns are at hand. */
  Triangular(double[][] byRow, double[][] byColumn, int order) {
    super(order, order);
    this.byRow = byRow;
    this.byColumn = byColumn;
  }

  /** Replaces x by R⁻¹·x. */
  void solve(double[] x) {
    for (int j = rows - 1; j >= 0; j--) {
      x[j] /= byColumn[j][j];
      Rows.addMultiple(x, -x[j], byColumn[j], 0, j);
    }
  }

  /** Replaces x by R⁻ᵀ·x. */
  void solveTransposed(double[] x) {
    for (int i = 0; i < rows; i++) {
      x[i] /= byRow[i][i];
      Rows.addMultiple(x, -x[i], byRow[i], i + 1, rows);
    }
  }

  @Override
  public void multiply(boolean transposed, double[] x, double[] y, ThreadTeam team) {
    double[][] vectors = new double[WIDTH][rows];
    split(x, vectors, 0, rows);
    team.forEach(WIDTH, transposed ? c -> solveTransposed(vectors[c]) : c -> solve(vectors[c]));
    join(vectors, y, 0, rows);
  }

  @Override
  public double work() {
    return CostModel.ofDenseProduct(rows, columns);
  }
}
