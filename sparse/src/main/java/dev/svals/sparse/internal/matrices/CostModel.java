package dev.svals.sparse.internal.matrices;

/**
 * The estimated work of the direct and the Lanczos routes. Work is counted, never timed, so that
 * the route is the same on every run. The unit is about a nanosecond on the machine of the
 * scoreboard.
 */
public final class CostModel {
  private CostModel() {}

  /** One product of a dense matrix with a block. */
  public static double ofDenseProduct(long rows, long columns) {
    return 0.3 * (double) rows * (double) columns + 5.0 * (double) (rows + columns) + 20_000;
  }

  /** One product of a sparse matrix with a block. */
  public static double ofSparseProduct(long entries, long rows, long columns) {
    return 0.9 * (double) entries + (double) (rows + columns);
  }

  /** Making a block orthogonal to this many vectors of this length. */
  public static double ofProjection(int count, int length) {
    return 0.5 * (count + 30.0) * length + 20_000;
  }

  /** The values and vectors of a projected matrix. */
  public static double ofRitz(int order) {
    return (0.3 * order + 110) * order * order;
  }

  /** All values of a dense matrix, by its reduction. */
  public static double ofReduction(long rows, long columns) {
    double m = (double) Math.max(rows, columns);
    double n = (double) Math.min(rows, columns);
    double flops = Math.min(2 * m + 8 * n / 3, 4 * m - 4 * n / 3) * n * n;
    return flops / 55 + 25 * n * n + 2 * m * n;
  }

  /** So many largest triplets from a Gram matrix, with or without a Rayleigh–Ritz step. */
  public static double ofGram(long rows, long columns, int count, boolean projects) {
    double m = (double) Math.max(rows, columns);
    double n = (double) Math.min(rows, columns);
    double factor = (m + n / 2) * n * n / 70 + m * n + ofReduction((long) n, (long) n);
    return factor + (projects ? m * count * (n / 15 + count / 5.0 + 10) + m * n : 0);
  }

  /** All values of a matrix with this many diagonals beside the main one. */
  public static double ofBand(long order, long diagonals) {
    return (double) order * (double) order * (10 + 2.5 * (double) diagonals);
  }
}
