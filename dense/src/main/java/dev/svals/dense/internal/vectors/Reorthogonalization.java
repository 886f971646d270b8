package dev.svals.dense.internal.vectors;

import static dev.svals.core.internal.arithmetic.Rounding.EPSILON;

import dev.svals.core.internal.runtime.Span;
import dev.svals.core.internal.runtime.ThreadTeam;
import dev.svals.dense.internal.blas.Dots;
import dev.svals.dense.internal.blas.Rows;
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

  /**
   * This many rows are summed at a time. Their sums, which are stored, take a tenth of their
   * memory.
   */
  private static final int BLOCK_ROWS = 512;

  private Reorthogonalization() {}

  /** Makes nearly orthonormal columns more so, by Gram and Schmidt's process to first order. */
  public static void apply(DMatrixRMaj x, ThreadTeam team) {
    double[] departure = departure(x, team);
    if (Rows.largest(departure, 0, departure.length) > TOLERATED) {
      for (int j = 0; j < x.numCols; j++) {
        departure[start(j) + j] /= 2;
      }
      team.forEach(rowBlocks(x), c -> correct(x, rowBlock(x, c), departure));
    }
  }

  private static void correct(DMatrixRMaj x, Span rows, double[] departure) {
    for (int row = rows.from(); row < rows.to(); row++) {
      int at = x.getIndex(row, 0);
      for (int j = x.numCols - 1; j >= 0; j--) {
        double excess = 0;
        for (int i = 0; i <= j; i++) {
          excess += departure[start(j) + i] * x.data[at + i];
        }
        x.data[at + j] -= excess;
      }
    }
  }

  /** Returns the lower triangle of XᵀX − I, row after row. */
  private static double[] departure(DMatrixRMaj x, ThreadTeam team) {
    int n = x.numCols;
    int rowBlocks = rowBlocks(x);
    double[][] partials = new double[rowBlocks + 1][start(n)];
    int parts = Math.min(rowBlocks, team.size());
    team.forEach(
        parts,
        part -> {
          double[][] columns = Rows.allocate(n, Math.min(BLOCK_ROWS, x.numRows));
          double[] sums = new double[n];
          for (int c = part; c < rowBlocks; c += parts) {
            team.checkpoint();
            Span rows = rowBlock(x, c);
            Views.of(x).copyTransposed(rows.from(), rows.size(), columns, 0);
            for (int j = 0; j < n; j++) {
              Dots.of(columns[j], columns, 0, j + 1, 0, rows.size(), sums);
              System.arraycopy(sums, 0, partials[c], start(j), j + 1);
            }
          }
        });
    for (int j = 0; j < n; j++) {
      partials[rowBlocks][start(j) + j] = -1;
    }
    double[] departure = new double[start(n)];
    Arrays.setAll(departure, k -> Dots.total(partials, k));
    return departure;
  }

  /** Returns where row j of a lower triangle starts. */
  private static int start(int j) {
    return j * (j + 1) / 2;
  }

  private static int rowBlocks(DMatrixRMaj x) {
    return (x.numRows - 1) / BLOCK_ROWS + 1;
  }

  private static Span rowBlock(DMatrixRMaj x, int c) {
    return new Span(0, x.numRows).part(c, rowBlocks(x), 1);
  }
}
