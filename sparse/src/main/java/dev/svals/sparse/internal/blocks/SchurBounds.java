package dev.svals.sparse.internal.blocks;

import dev.svals.core.internal.runtime.ThreadTeam;
import dev.svals.dense.internal.blas.Rows;
import dev.svals.dense.internal.matrix.Scale;
import dev.svals.sparse.internal.matrices.CompressedMatrix;
import dev.svals.sparse.internal.matrices.Operator;
import java.util.Arrays;

/**
 * Upper bounds of the norms of blocks, by the Schur test: ‖B‖₂² ≤ max_j (|B|ᵀ·|B|·x)_j / x_j for
 * any positive x. One product with a block tries three: ones, which is at least as sharp as
 * ‖B‖₁·‖B‖_∞; the root of each column's count of entries, which is exact for the normalised
 * adjacency matrix of an unweighted graph; and each column's sum.
 */
final class SchurBounds {
  private static final int WIDTH = Operator.WIDTH;

  /** With no smaller weight, what underflows is far below the rounding of the largest entry. */
  private static final double LEAST_WEIGHT = 0x1p-100;

  private SchurBounds() {}

  /** Returns a bound for each block, right but for rounding. It may be infinite. */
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
