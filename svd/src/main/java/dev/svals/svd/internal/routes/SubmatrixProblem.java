package dev.svals.svd.internal.routes;

import dev.svals.dense.internal.driver.BidiagonalForm;
import dev.svals.dense.internal.driver.Triplets;
import dev.svals.sparse.internal.matrices.IndexSet;
import dev.svals.svd.internal.centring.Centring;
import java.util.Arrays;
import java.util.List;
import org.ejml.data.DMatrixRMaj;
import org.jspecify.annotations.Nullable;

/**
 * A sparse matrix that is solved without its empty rows and columns. As many of those are kept as
 * give the submatrix all the values that are wanted.
 *
 * <p>Centring makes the e rows that are dropped equal, but not zero. One further row of the
 * submatrix stands for them, multiplied by √e, which leaves AᵀA as it is.
 */
final class SubmatrixProblem extends ReducedProblem {
  private final IndexSet keptRows;
  private final IndexSet keptColumns;
  private final Problem submatrix;
  private final Way planned;

  SubmatrixProblem(
      IndexSet rows, IndexSet columns, Problem submatrix, Way planned, SvdRequest request) {
    super(rows.dimension(), columns.dimension(), request);
    keptRows = rows;
    keptColumns = columns;
    this.submatrix = submatrix;
    this.planned = planned;
  }

  @Override
  public Way way() {
    return fillsIn(submatrix) ? Way.DENSE : planned;
  }

  @Override
  public boolean isSparse() {
    return way() != Way.DENSE;
  }

  @Override
  public @Nullable Centring centring() {
    return submatrix.centring();
  }

  @Override
  public IndexSet keptColumns() {
    return keptColumns;
  }

  @Override
  BidiagonalForm reduce() {
    return ((ReducedProblem) submatrix).reduce();
  }

  @Override
  Triplets decompose() {
    return solve().triplets();
  }

  @Override
  public SvdResult solve() {
    boolean dropped = !keptRows.isAll() || !keptColumns.isAll();
    return submatrix
        .solve()
        .of(this, dropped ? List.of("empty rows and columns dropped") : List.of());
  }

  @Override
  DMatrixRMaj expand(DMatrixRMaj vectors, boolean left) {
    IndexSet kept = left ? keptRows : keptColumns;
    new MemoryEstimate(request).requireForVectors(kept.dimension(), vectors.numCols);
    double[] elsewhere = new double[vectors.numCols];
    if (vectors.numRows > kept.size()) {
      double weight = Math.sqrt(kept.dimension() - kept.size());
      Arrays.setAll(elsewhere, c -> vectors.get(kept.size(), c) / weight);
    }
    return kept.scatter(vectors, elsewhere);
  }
}
