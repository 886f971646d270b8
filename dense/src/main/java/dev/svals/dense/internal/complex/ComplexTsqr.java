package dev.svals.dense.internal.complex;

import dev.svals.core.internal.input.Checks;
import dev.svals.core.internal.runtime.Execution;
import dev.svals.core.internal.runtime.Span;
import dev.svals.core.internal.runtime.ThreadTeam;
import dev.svals.dense.internal.blas.Gemm;
import dev.svals.dense.internal.householder.OrthogonalFactors;
import dev.svals.dense.internal.matrix.View;
import dev.svals.dense.internal.matrix.Views;
import dev.svals.dense.internal.reduction.BandReduction;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * One level of a complex TSQR (Demmel, Grigori, Hoemmen and Langou; ZLATSQR): each row block is
 * replaced by its R factor. Repeated, this forms a reduction tree, so no sum is long, and only the
 * row blocks at work are copied.
 */
public final class ComplexTsqr {
  /** A row block has at least this many complex rows for each column, and this many in all. */
  private static final int TALLNESS = 4;

  private static final int LEAST_ROWS = 256;

  private final View matrix;
  private final int count;

  /** The real rows of an R factor. */
  private final int height;

  private final double[][] rFactors;
  private final OrthogonalFactors[] factors;

  private ComplexTsqr(View matrix) {
    this.matrix = matrix;
    count = (int) leaves(matrix.rows() / 2, matrix.columns());
    height = 2 * matrix.columns();
    rFactors = new double[count * height][];
    factors = new OrthogonalFactors[count];
  }

  /**
   * Returns the R factors, one below the other, of a scaled matrix with no more columns than rows.
   */
  public static View shorten(View matrix, @Nullable OrthogonalFactors stored, Execution execution) {
    ComplexTsqr leaves = new ComplexTsqr(matrix);
    ThreadTeam team = execution.team();
    if (leaves.count == 1) {
      leaves.factor(0, stored != null, execution);
    } else {
      team.forEach(
          leaves.count,
          s -> {
            execution.report(s / (double) leaves.count);
            leaves.factor(s, stored != null, new Execution(team.alone(), fraction -> {}));
          });
    }
    if (stored != null) {
      stored.left().add(leaves::expand);
    }
    return Views.leading(leaves.rFactors, leaves.rFactors.length, matrix.columns());
  }

  /** Returns the complex rows that {@link #shorten} leaves of a matrix of this shape. */
  public static long rowsAfter(long rows, long columns) {
    return leaves(rows, columns) * columns;
  }

  private static long leaves(long rows, long columns) {
    return Math.max(1, rows / Math.max(LEAST_ROWS, TALLNESS * columns));
  }

  private Span leaf(int s) {
    return new Span(0, matrix.rows()).part(s, count, Gemm.ROW_UNIT);
  }

  private void factor(int s, boolean store, Execution execution) {
    double[][] a = SplitView.padded(matrix, leaf(s));
    factors[s] = new OrthogonalFactors();
    ComplexBandReduction.factorQr(a, matrix.columns(), store ? factors[s] : null, execution);
    for (int i = 0; i < height; i++) {
      Arrays.fill(a[i], 0, i / 2, 0);
      rFactors[s * height + i] = a[i];
    }
  }

  /** Swaps the rows of each R factor to the top of its row block, and applies its Q. */
  private void expand(double[][] x, int width) {
    for (int s = count - 1; s >= 0; s--) {
      Checks.stopIfInterrupted();
      Span rows = leaf(s);
      for (int i = height - 1; i >= 0; i--) {
        double[] other = x[rows.from() + i];
        x[rows.from() + i] = x[s * height + i];
        x[s * height + i] = other;
      }
      int end = rows.from() + BandReduction.padded(rows.size());
      factors[s].left().get(0).apply(Arrays.copyOfRange(x, rows.from(), end), width);
    }
  }
}
