package dev.svals.svd.internal.inverse;

import dev.svals.core.internal.arithmetic.Wide;
import dev.svals.core.internal.runtime.ThreadTeam;
import dev.svals.dense.internal.blas.Norms;
import dev.svals.dense.internal.blas.Rows;
import dev.svals.sparse.internal.matrices.CostModel;
import dev.svals.sparse.internal.matrices.Operator;
import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * The inverse of an upper triangular matrix R, applied by substitution (LAPACK's dtrtrs). As an
 * operator, it is R⁻¹ too.
 */
public final class Triangular extends Operator
    implements GeneralizedInverse, Refiner.SeminormalEquations {
  /** R is held by rows and by columns, so that either substitution is a series of axpys. */
  private final double[][] byRow;

  private final double[][] byColumn;

  /** Takes the leading square of this order, without a copy. */
  public Triangular(double[][] byRow, double[][] byColumn, int order) {
    super(order, order);
    this.byRow = byRow;
    this.byColumn = byColumn;
  }

  @Override
  public int rank() {
    return rows;
  }

  @Override
  public double[] solve(double[] c) {
    double[] z = Arrays.copyOf(c, rows);
    backSubstitute(z);
    return z;
  }

  @Override
  public Wide[] solve(double[] c, int target, Refiner refiner) {
    return refiner.refine(target, IntStream.range(0, rows).toArray(), solve(c), this);
  }

  @Override
  public double solveSeminormal(double[] g) {
    forwardSubstitute(g);
    double norm = Norms.of(g, 0, rows);
    backSubstitute(g);
    return norm;
  }

  @Override
  public void multiply(boolean transposed, double[] x, double[] y, ThreadTeam team) {
    double[][] vectors = new double[WIDTH][rows];
    split(x, vectors, 0, rows);
    team.forEach(
        WIDTH, transposed ? c -> forwardSubstitute(vectors[c]) : c -> backSubstitute(vectors[c]));
    join(vectors, y, 0, rows);
  }

  @Override
  public double work() {
    return CostModel.ofDenseProduct(rows, columns);
  }

  /** Returns the inverse of a leading block. */
  Triangular leading(int order) {
    return new Triangular(byRow, byColumn, order);
  }

  /** Replaces x by R⁻¹·x. */
  private void backSubstitute(double[] x) {
    for (int j = rows - 1; j >= 0; j--) {
      x[j] /= byColumn[j][j];
      Rows.addMultiple(x, -x[j], byColumn[j], 0, j);
    }
  }

  /** Replaces x by R⁻ᵀ·x. */
  private void forwardSubstitute(double[] x) {
    for (int i = 0; i < rows; i++) {
      x[i] /= byRow[i][i];
      Rows.addMultiple(x, -x[i], byRow[i], i + 1, rows);
    }
  }
}
