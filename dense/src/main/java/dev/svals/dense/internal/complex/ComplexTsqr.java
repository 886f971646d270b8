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
 * Shortens a long split matrix: each slab of its rows gives way to the triangle of its QR. Done
 * again and again that is a tree, so no sum is long, and only the slabs at work are copied.
 */
public final class ComplexTsqr {
  /** A slab has at least so many complex rows for each column, and so many in all. */
  private static final int TALLNESS = 4;

  private static final int LEAST_ROWS = 256;

  private final View matrix;
  private final int count;

  /** The real rows of a triangle. */
  private final int height;

  private final double[][] triangles;
  private final OrthogonalFactors[] factors;

  private ComplexTsqr(View matrix) {
    this.matrix = matrix;
    count = (int) slabs(matrix.rows() / 2, matrix.columns());
    height = 2 * matrix.columns();
    triangles = new double[count * height][];
    factors = new OrthogonalFactors[count];
  }

  /**
   * Returns the triangles, one below the other, of a scaled matrix with no more columns than rows.
   */
  public static View shorten(View matrix, @Nullable OrthogonalFactors kept, Execution execution) {
    ComplexTsqr slabs = new ComplexTsqr(matrix);
    ThreadTeam team = execution.team();
    if (slabs.count == 1) {
      slabs.factor(0, kept != null, execution);
    } else {
      team.forEach(
          slabs.count,
          s -> {
            execution.report(s / (double) slabs.count);
            slabs.factor(s, kept != null, new Execution(team.alone(), fraction -> {}));
          });
    }
    if (kept != null) {
      kept.left().add(slabs::expand);
    }
    return Views.leading(slabs.triangles, slabs.triangles.length, matrix.columns());
  }

  /** Returns the complex rows that {@link #shorten} leaves of a matrix of this shape. */
  public static long rowsAfter(long rows, long columns) {
    return slabs(rows, columns) * columns;
  }

  private static long slabs(long rows, long columns) {
    return Math.max(1, rows / Math.max(LEAST_ROWS, TALLNESS * columns));
  }

  private Span slab(int s) {
    return new Span(0, matrix.rows()).part(s, count, Gemm.ROW_UNIT);
  }

  private void factor(int s, boolean keep, Execution execution) {
    double[][] a = SplitView.padded(matrix, slab(s));
    factors[s] = new OrthogonalFactors();
    ComplexBandReduction.toTriangle(a, matrix.columns(), keep ? factors[s] : null, execution);
    for (int i = 0; i < height; i++) {
      Arrays.fill(a[i], 0, i / 2, 0);
      triangles[s * height + i] = a[i];
    }
  }

  /** Swaps the rows of each triangle to the top of its slab, and applies its Q. */
  private void expand(double[][] x, int width) {
    for (int s = count - 1; s >= 0; s--) {
      Checks.stopIfInterrupted();
      Span rows = slab(s);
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
