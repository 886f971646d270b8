package dev.svals.svd.internal.centring;

import dev.svals.core.internal.arithmetic.Wide;
import dev.svals.core.internal.runtime.ThreadTeam;
import dev.svals.dense.internal.matrix.MatrixProduct;
import dev.svals.dense.internal.matrix.Structure;
import dev.svals.dense.internal.matrix.View;
import dev.svals.dense.internal.matrix.Views;
import org.ejml.data.DMatrixRMaj;

/**
 * Projects centred dense rows on the principal axes, and reconstructs rows from scores. A result
 * may have overflowed.
 */
public final class Projection {
  private final Centring centring;
  private final View axes;
  private final int threads;

  /** Takes the axes as columns, and the centring of the rows. */
  public Projection(Centring centring, DMatrixRMaj axes, int threads) {
    this.centring = centring;
    this.axes = Views.of(axes);
    this.threads = threads;
  }

  /** Returns the scores of dense rows. */
  public DMatrixRMaj scores(View rows) {
    DMatrixRMaj scores = product(rows, centring.apply(rows), axes);
    int exponent = centring.scale().exponent();
    for (int k = 0; exponent != 0 && k < scores.data.length; k++) {
      scores.data[k] = Wide.scale(scores.data[k], exponent) + 0.0;
    }
    return scores;
  }

  /** Returns the rows that have these scores. */
  public DMatrixRMaj rows(View scores) {
    DMatrixRMaj rows = product(scores, scores, Views.transposed(axes));
    for (int i = 0; i < rows.numRows; i++) {
      for (int j = 0; j < rows.numCols; j++) {
        rows.unsafe_set(i, j, centring.undo(j, rows.unsafe_get(i, j)));
      }
    }
    return rows;
  }

  /** Returns A·B. An entry that is not finite, in the matrix that A follows from, shows in it. */
  private DMatrixRMaj product(View given, View a, View b) {
    if (a.rows() == 0) {
      return new DMatrixRMaj(0, b.columns());
    }
    DMatrixRMaj product = new MatrixProduct(axes.columns(), new ThreadTeam(threads)).multiply(a, b);
    if (!Double.isFinite(Views.of(product).largest())) {
      Structure.requireFinite(given, 0);
    }
    return product;
  }
}
