package dev.svals.dense.internal.vectors;

import static dev.svals.core.internal.arithmetic.Rounding.EPSILON;

import dev.svals.core.internal.runtime.ThreadTeam;
import dev.svals.dense.internal.blas.Rows;
import dev.svals.dense.internal.matrix.MatrixProduct;
import dev.svals.dense.internal.matrix.Views;
import java.util.Arrays;
import org.ejml.data.DMatrixRMaj;

/**
 * First-order Gram–Schmidt reorthogonalization: measures XᵀX − I, and removes it where it is large.
 * In a matrix of constant entries the errors of a panel's reflectors all have one sign and add up
 * to some 40 ε, which is past the limit for a matrix of low order.
 */
public final class Reorthogonalization {
  /** Half of the lowest limit. */
  private static final double TOLERATED = 6 * EPSILON;

  /** This many rows are corrected at a time, so that no copy of a tall X is needed. */
  private static final int BLOCK_ROWS = 3072;

  private Reorthogonalization() {}

  /** Makes nearly orthonormal columns more so, by Gram and Schmidt's process to first order. */
  public static void apply(DMatrixRMaj x, ThreadTeam team) {
    int n = x.numCols;
    // The departure is a few ε, so it needs the shortest sums that there are.
    MatrixProduct product = new MatrixProduct(0, team);
    DMatrixRMaj departure = product.gram(Views.of(x));
    for (int j = 0; j < n; j++) {
      Arrays.fill(departure.data, j * n, j * n + j, 0);
      departure.add(j, j, -1);
    }
    if (Rows.largest(departure.data, 0, n * n) > TOLERATED) {
      for (int j = 0; j < n; j++) {
        departure.set(j, j, departure.get(j, j) / 2);
      }
      for (int first = 0; first < x.numRows; first += BLOCK_ROWS) {
        int from = first * n;
        int rows = Math.min(BLOCK_ROWS, x.numRows - first);
        double[] block = Arrays.copyOfRange(x.data, from, from + rows * n);
        double[] excess = product.multiply(Views.of(block, rows, n), Views.of(departure)).data;
        Rows.addMultiple(block, -1, excess, 0, block.length);
        System.arraycopy(block, 0, x.data, from, block.length);
      }
    }
  }
}
