package dev.svals.dense.internal.vectors;

import dev.svals.bounds.internal.arithmetic.Exact;
import dev.svals.dense.internal.kernels.Dots;
import dev.svals.dense.internal.kernels.Rows;
import dev.svals.dense.internal.matrix.Views;
import dev.svals.solver.internal.runtime.ThreadTeam;
import org.ejml.data.DMatrixRMaj;

/**
 * Measures XᵀX − I, and removes it where it is large. In a matrix of constant entries the errors of
 * a panel's reflectors all have one sign and add up to some 40 ε, which is past the limit for a
 * matrix of low order.
 */
final class Reorthogonalization {
  /** Up to this order, vectors are measured. Beyond it the limit is more than 47 ε. */
  static final int HIGHEST_ORDER = 96;

  /** Half of the lowest limit. */
  private static final double TOLERATED = 6 * 0x1p-52;

  private static final int CHUNK_ROWS = 256;

  private Reorthogonalization() {}

  /** Makes nearly orthonormal columns more so, by Gram and Schmidt's process to first order. */
  static void apply(DMatrixRMaj x, ThreadTeam team) {
    double[][] departure = departure(x, team);
    double largest = 0;
    for (int j = 0; j < x.numCols; j++) {
      largest = Math.max(largest, Rows.largest(departure[j], 0, j + 1));
      departure[j][j] /= 2;
    }
    for (int at = 0; largest > TOLERATED && at < x.getNumElements(); at += x.numCols) {
      for (int j = x.numCols - 1; j >= 0; j--) {
        double excess = 0;
        for (int i = 0; i <= j; i++) {
          excess += departure[j][i] * x.data[at + i];
        }
        x.data[at + j] -= excess;
      }
    }
  }

  /** Returns the lower triangle of XᵀX − I. */
  private static double[][] departure(DMatrixRMaj x, ThreadTeam team) {
    int n = x.numCols;
    double[][] columns = new double[n][Math.min(CHUNK_ROWS, x.numRows)];
    double[][] high = new double[n][n];
    double[][] low = new double[n][n];
    double[] sums = new double[n];
    for (int first = 0; first < x.numRows; first += CHUNK_ROWS) {
      team.checkpoint();
      int count = Math.min(CHUNK_ROWS, x.numRows - first);
      Views.of(x).copyTransposed(first, count, columns, 0);
      for (int j = 0; j < n; j++) {
        Dots.of(columns[j], columns, 0, j + 1, 0, count, sums);
        for (int i = 0; i <= j; i++) {
          double sum = high[j][i] + sums[i];
          low[j][i] += Exact.sumError(high[j][i], sums[i], sum);
          high[j][i] = sum;
        }
      }
    }
    for (int j = 0; j < n; j++) {
      high[j][j] -= 1;
      Rows.addMultiple(high[j], 1, low[j], 0, j + 1);
    }
    return high;
  }
}
