package dev.svals.svd.internal.fitting;

import dev.svals.core.internal.input.Checks;
import dev.svals.dense.internal.blas.Dots;
import dev.svals.dense.internal.blas.Norms;
import dev.svals.dense.internal.blas.Rows;
import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * Picks a basis among columns of length 1 by a QR with column pivoting, in which a column counts
 * with the size that it has in the caller's units. So the others are small multiples of the basis.
 * A column of which only noise is left is cleared, lest a large unit make that a pivot (Hough and
 * Vavasis). That noise grows with the multiples that have been taken off it.
 */
final class Pivoting {
  /** The columns of the basis, in their order. */
  final int[] basis;

  /** The columns, and then those of R. */
  final double[][] columns;

  /** For each column, the step at which it joined the basis or was cleared; else the rank. */
  private final int[] steps;

  /** For each column, the multiples of the basis so far that come nearest to it. */
  private final double[][] multiples;

  private Pivoting(double[][] given, int count) {
    int rank = given.length == 0 ? 0 : given[0].length;
    columns = Arrays.stream(given).map(double[]::clone).toArray(double[][]::new);
    basis = new int[rank];
    steps = new int[given.length];
    Arrays.fill(steps, rank);
    multiples = new double[count][rank];
  }

  /**
   * Factors a matrix of full row rank.
   *
   * @param columns its columns, and then any that are only to be reflected
   * @param logSizes the logarithm of the size of each of its own
   */
  static Pivoting of(double[][] columns, double[] logSizes, double noise) {
    Pivoting bySize = new Pivoting(columns, logSizes.length);
    if (bySize.run(logSizes, noise)) {
      return bySize;
    }
    // Large columns were so nearly dependent that all others looked like noise beside them.
    Pivoting plain = new Pivoting(columns, logSizes.length);
    plain.run(new double[logSizes.length], 0);
    return plain;
  }

  /** Returns the columns that are not in the basis. */
  int[] free() {
    return IntStream.range(0, multiples.length)
        .filter(j -> steps[j] == basis.length || basis[steps[j]] != j)
        .toArray();
  }

  /** Returns on how many first columns of the basis a free one depends. */
  int reach(int free) {
    return steps[free];
  }

  /** Returns the triangle of the basis. */
  Triangular triangle() {
    double[][] rows = new double[basis.length][basis.length];
    for (int k = 0; k < basis.length; k++) {
      Rows.scatter(columns[basis[k]], 0, k + 1, rows, k);
    }
    return new Triangular(rows, basis.length);
  }

  /** Returns whether it found a pivot for every row. */
  private boolean run(double[] logSizes, double noise) {
    for (int k = 0; k < basis.length; k++) {
      Checks.stopIfInterrupted();
      basis[k] = choose(k, logSizes, noise);
      if (basis[k] < 0) {
        return false;
      }
      steps[basis[k]] = k;
      reflect(k);
    }
    return true;
  }

  private int choose(int k, double[] logSizes, double noise) {
    int best = -1;
    double most = Double.NEGATIVE_INFINITY;
    for (int j = 0; j < logSizes.length; j++) {
      if (steps[j] > k) {
        double left = squares(columns[j], k, basis.length);
        double size = StrictMath.log(left) / 2 + logSizes[j];
        if (left <= noise * noise * (1 + squares(multiples[j], 0, k))) {
          Arrays.fill(columns[j], k, basis.length, 0);
          steps[j] = k;
        } else if (size > most) {
          best = j;
          most = size;
        }
      }
    }
    return best;
  }

  private void reflect(int k) {
    int rank = basis.length;
    double[] x = columns[basis[k]];
    double beta = -Math.copySign(Norms.of(x, k, rank), x[k]);
    x[k] -= beta;
    double[] dots = new double[columns.length];
    Dots.of(x, columns, 0, columns.length, k, rank, dots);
    for (int j = 0; j < columns.length; j++) {
      if (steps[j] > k) {
        Rows.addMultiple(columns[j], dots[j] / (beta * x[k]), x, k, rank);
      }
      if (steps[j] > k && j < multiples.length) {
        multiples[j][k] = columns[j][k] / beta;
        Rows.addMultiple(multiples[j], -multiples[j][k], multiples[basis[k]], 0, k);
      }
    }
    x[k] = beta;
    Arrays.fill(x, k + 1, rank, 0);
  }

  private static double squares(double[] x, int from, int to) {
    double sum = 0;
    for (int i = from; i < to; i++) {
      sum += x[i] * x[i];
    }
    return sum;
  }
}
