package dev.svals.dense.internal.driver;

import dev.svals.core.internal.runtime.Execution;
import dev.svals.core.internal.runtime.Span;
import dev.svals.core.internal.runtime.ThreadTeam;
import dev.svals.dense.internal.blas.ColumnBlocks;
import dev.svals.dense.internal.complex.ComplexTsqr;
import dev.svals.dense.internal.complex.SplitView;
import dev.svals.dense.internal.householder.OrthogonalFactors;
import dev.svals.dense.internal.matrix.Scale;
import dev.svals.dense.internal.matrix.View;
import org.ejml.data.ZMatrixRMaj;
import org.jspecify.annotations.Nullable;

/**
 * Singular values of a complex matrix, and their vectors as columns.
 *
 * @param real the values, and all else that the real bidiagonal form tells; it has no vectors
 */
public record ComplexTriplets(Triplets real, @Nullable ZMatrixRMaj u, ZMatrixRMaj v) {
  /**
   * Returns orthonormal columns that span what the given number of leading right vectors leave out.
   */
  public ZMatrixRMaj nullSpace(int rank) {
    ZMatrixRMaj rest = ComplexDecomposer.allocate(v.numRows, v.numRows - rank);
    if (rest.numCols > 0) {
      // The Q of their QR starts with the same columns, up to phases, and goes on with the rest.
      ThreadTeam team = new ThreadTeam(1);
      OrthogonalFactors q = new OrthogonalFactors();
      View basis = new SplitView(v, false, rank, Scale.NONE);
      while (rank > 0 && basis.rows() > 2 * rank) {
        basis = ComplexTsqr.shorten(basis, q, new Execution(team, fraction -> {}));
      }
      for (int s = 0, columnBlocks = ColumnBlocks.count(rest.numCols, 1); s < columnBlocks; s++) {
        Span columnBlock = new Span(0, rest.numCols).part(s, columnBlocks, 1);
        double[][] x = ComplexDecomposer.columnBlock(rest, columnBlock);
        for (int c = 0; c < columnBlock.size(); c++) {
          x[2 * (rank + columnBlock.from() + c)][c] = 1;
        }
        q.backTransform(true, x, columnBlock.size(), team);
        ComplexDecomposer.store(x, rest, columnBlock);
      }
    }
    return rest;
  }
}
