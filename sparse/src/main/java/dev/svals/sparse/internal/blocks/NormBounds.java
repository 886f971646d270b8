package dev.svals.sparse.internal.blocks;

import dev.svals.core.internal.runtime.ThreadTeam;
import dev.svals.dense.internal.blas.Rows;
import dev.svals.dense.internal.matrix.Scale;
import dev.svals.sparse.internal.matrices.CompressedMatrix;
import dev.svals.sparse.internal.matrices.Operator;
import java.util.Arrays;

/** Upper bounds of the norms of blocks, which are right but for rounding. */
final class NormBounds {
  private static final int WIDTH = Operator.WIDTH;

  /** With no smaller weight, what underflows is far below the rounding of the largest entry. */
  private static final double LEAST_WEIGHT = 0x1p-100;

  private NormBounds() {}

  /** Returns whether ‖B‖₂ < t for a tiny block, by the Cholesky factorization of I − BᵀB / t². */
  static boolean isBelow(CompressedMatrix block, int rows, double t) {
    int n = block.count();
    double[] scattered = new double[rows];
    double[][] factor = new double[n][];
    for (int j = 0; j < n; j++) {
      Arrays.fill(scattered, 0);
      for (int k = block.starts()[j]; k < block.starts()[j + 1]; k++) {
        scattered[block.indices()[k]] = block.values()[k] / t;
      }
      factor[j] = new double[j + 1];
      for (int i = 0; i <= j; i++) {
        double sum = 0;
        for (int k = block.starts()[i]; k < block.starts()[i + 1]; k++) {
          sum += block.values()[k] / t * scattered[block.indices()[k]];
        }
        for (int p = 0; p < i; p++) {
          sum += factor[i][p] * factor[j][p];
        }
        factor[j][i] = i < j ? -sum / factor[i][i] : Math.sqrt(1 - sum);
      }
      if (!(factor[j][j] > 0)) {
        return false;
      }
    }
    return true;
  }

  /**
   * Returns a bound for each block, which may be infinite, by the Schur test: ‖B‖₂² ≤ max_j
   * (|B|ᵀ·|B|·x)_j / x_j for any positive x. One product with a block tries three: ones, which is
   * at least as sharp as ‖B‖₁·‖B‖_∞; the root of each column's count of entries, which is exact for
   * the normalised adjacency matrix of an unweighted graph; and each column's sum.
   */
  static double[] of(DiagonalBlocks blocks, ThreadTeam team) {
    CompressedMatrix matrix = blocks.matrix;
    Scale scale = Scale.of(Rows.largest(matrix.values(), 0, matrix.entries()));
    double factor = scale.factor();
    double[] sizes = new double[matrix.entries()];
    double[] x = new double[WIDTH * matrix.count()];
    for (int j = 0; j < matrix.count(); j++) {
      double sum = LEAST_WEIGHT;
      int count = 0;
      for (int k = matrix.starts()[j]; k < matrix.starts()[j + 1]; k++) {
        sizes[k] = Rows.flushed(Math.abs(matrix.values()[k]) * factor);
        sum += sizes[k];
        count += sizes[k] == 0 ? 0 : 1;
      }
      x[WIDTH * j] = 1;
      x[WIDTH * j + 1] = Math.sqrt(Math.max(1, count));
      x[WIDTH * j + 2] = sum;
    }
    CompressedMatrix absolute =
        new CompressedMatrix(matrix.count(), matrix.starts(), matrix.indices(), sizes);
    double[] y = new double[WIDTH * blocks.height];
    double[] z = new double[x.length];
    absolute.transposed(blocks.height).multiply(x, y, team);
    absolute.multiply(y, z, team);

    double[] bounds = new double[blocks.count()];
    Arrays.fill(bounds, Double.POSITIVE_INFINITY);
    double[] ratios = new double[matrix.count()];
    for (int c = 0; c < WIDTH; c++) {
      int own = c;
      Arrays.setAll(ratios, j -> z[WIDTH * j + own] / x[WIDTH * j + own]);
      double[] squares = blocks.maxima(ratios);
      Arrays.setAll(bounds, b -> Math.min(bounds[b], Math.sqrt(squares[b]) / factor));
    }
    return bounds;
  }
}
