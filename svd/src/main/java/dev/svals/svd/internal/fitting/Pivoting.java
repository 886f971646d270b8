package dev.svals.svd.internal.fitting;

import dev.svals.bounds.internal.entries.Checks;
import dev.svals.dense.internal.kernels.Dots;
import dev.svals.dense.internal.kernels.Norms;
import dev.svals.dense.internal.kernels.Rows;
import java.util.Arrays;

/**
 * Picks a basis among columns of length 1 by a QR with column pivoting, in which a column counts
 * with the size that it has in the caller's units. So the others are small multiples of the basis.
 * A column of which only noise is left is cleared, lest a large unit make that a pivot (Hough and
 * Vavasis).
 */
final class Pivoting {
  /** The columns of the basis, in their order. */
  final int[] basis;

  /** For each column, on how many first ones of the basis it depends. */
  final int[] reach;

  /** The columns, and then those of R. */
  private final double[][] columns;

  /**
   * Factors a matrix of full row rank.
   *
   * @param columns its columns, and then any that are only to be reflected
   * @param logSizes the logarithm of the size of each of its own
   */
  Pivoting(double[][] columns, int rank, double[] logSizes, double noise) {
    this.columns = columns;
    basis = new int[rank];
    reach = new int[columns.length];
    Arrays.fill(reach, rank);
    double[] dots = new double[columns.length];
    for (int k = 0; k < rank; k++) {
      Checks.stopIfInterrupted();
      basis[k] = choose(k, logSizes, noise);
      double[] x = columns[basis[k]];
      double beta = -Math.copySign(Norms.of(x, k, rank), x[k]);
      x[k] -= beta;
      Dots.of(x, columns, 0, columns.length, k, rank, dots);
      reach[basis[k]] = k;
      for (int j = 0; j < columns.length; j++) {
        if (reach[j] > k) {
          Rows.addMultiple(columns[j], dots[j] / (beta * x[k]), x, k, rank);
        }
      }
      x[k] = beta;
      Arrays.fill(x, k + 1, rank, 0);
    }
  }

  /** Returns the triangle of the basis. */
  Triangular triangle() {
    double[][] rows = new double[basis.length][basis.length];
    for (int k = 0; k < basis.length; k++) {
      Rows.scatter(columns[basis[k]], 0, k + 1, rows, k);
    }
    return new Triangular(rows, basis.length);
  }

  private int choose(int k, double[] logSizes, double noise) {
    int best = -1;
    double most = Double.NEGATIVE_INFINITY;
    for (int j = 0; j < logSizes.length; j++) {
      if (reach[j] > k) {
        double squares = 0;
        for (int i = k; i < basis.length; i++) {
          squares += columns[j][i] * columns[j][i];
        }
        double size = StrictMath.log(squares) / 2 + logSizes[j];
        if (squares <= noise * noise) {
          Arrays.fill(columns[j], k, basis.length, 0);
          reach[j] = k;
        } else if (size > most) {
          best = j;
          most = size;
        }
      }
    }
    return best;
  }
}
