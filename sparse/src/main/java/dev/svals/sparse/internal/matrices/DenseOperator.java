package dev.svals.sparse.internal.matrices;

import dev.svals.core.internal.runtime.Span;
import dev.svals.core.internal.runtime.ThreadTeam;
import dev.svals.dense.internal.blas.FoldedDots;
import dev.svals.dense.internal.blas.Gemm;
import dev.svals.dense.internal.blas.Rows;
import dev.svals.dense.internal.matrix.Scale;
import dev.svals.dense.internal.matrix.Structure;
import dev.svals.dense.internal.matrix.View;
import java.util.Arrays;

/**
 * A dense matrix as an {@link Operator} (DGEMM with three columns). A few rows at a time are copied
 * into the cache, where they serve A·X and Aᵀ·(A·X) both, so a Lanczos step reads the matrix only
 * once.
 */
public final class DenseOperator extends Operator {
  private static final int GROUP = Gemm.ROW_UNIT;

  /** The rows are cut into parts by the shape alone, so threads change no bit. */
  private static final int MOST_PARTS = 8;

  private static final int LEAST_PART = 16 * GROUP;

  private final View matrix;
  private final Part[] parts;
  private final double[][] vectors;

  /** Returns a view of a matrix, whose entries have not been checked. */
  public DenseOperator(View matrix) {
    super(matrix.rows(), matrix.columns());
    this.matrix = matrix;
    parts = new Part[Math.max(1, Math.min(MOST_PARTS, rows / LEAST_PART))];
    Arrays.setAll(parts, p -> new Part(new Span(0, rows).part(p, parts.length, GROUP)));
    vectors = Rows.allocate(WIDTH, columns);
  }

  @Override
  public void multiply(boolean transposed, double[] x, double[] y, ThreadTeam team) {
    if (!transposed) {
      split(x, vectors, 0, columns);
    }
    team.forEachFromBothEnds(
        parts.length, p -> parts[p].pass(!transposed, transposed, transposed ? x : y));
    if (transposed) {
      total(y);
    }
  }

  @Override
  public void multiplyTwice(
      boolean transposed, double[] x, double[] y, double[] z, ThreadTeam team) {
    if (transposed) {
      super.multiplyTwice(true, x, y, z, team);
      return;
    }
    split(x, vectors, 0, columns);
    team.forEachFromBothEnds(parts.length, p -> parts[p].pass(true, true, y));
    total(z);
  }

  @Override
  public View dense() {
    return matrix;
  }

  @Override
  public double work() {
    return CostModel.ofDenseProduct(rows, columns);
  }

  @Override
  public Scale scale() {
    return matrix.scale();
  }

  @Override
  public IllegalArgumentException notFinite() {
    Structure.requireFinite(matrix, 0);
    return super.notFinite();
  }

  private void total(double[] block) {
    for (int c = 0; c < WIDTH; c++) {
      Arrays.fill(vectors[c], 0);
      for (Part part : parts) {
        Rows.addMultiple(vectors[c], 1, part.sums[c], 0, columns);
      }
    }
    join(vectors, block, 0, columns);
  }

  /** Some rows, and their contribution to a product with Aᵀ. */
  private final class Part {
    private final Span own;
    private final double[][] group = Rows.allocate(GROUP, columns);
    private final double[][] run = Rows.allocate(WIDTH, columns);
    private final double[][] sums = Rows.allocate(WIDTH, columns);
    private final double[][] factors = new double[GROUP][WIDTH];
    private final FoldedDots folded = new FoldedDots();
    private final double[] dots = new double[GROUP];

    Part(Span own) {
      this.own = own;
    }

    /** Sets these rows of the long block to those of A·X, or sums Aᵀ times them, or does both. */
    void pass(boolean withA, boolean withTranspose, double[] block) {
      for (int c = 0; withTranspose && c < WIDTH; c++) {
        Arrays.fill(run[c], 0);
        Arrays.fill(sums[c], 0);
      }
      Span all = new Span(0, columns);
      for (int first = own.from(); first < own.to(); first += GROUP) {
        int count = Math.min(GROUP, own.to() - first);
        matrix.copyBlock(new Span(first, first + count), all, group);
        for (int c = 0; withA && c < WIDTH; c++) {
          folded.of(vectors[c], group, count, 0, columns, dots);
          for (int i = 0; i < count; i++) {
            block[WIDTH * (first + i) + c] = dots[i];
          }
        }
        if (withTranspose) {
          for (int i = 0; i < GROUP; i++) {
            for (int c = 0; c < WIDTH; c++) {
              factors[i][c] = i < count ? block[WIDTH * (first + i) + c] : 0;
            }
          }
          Gemm.update(run, new Span(0, WIDTH), factors, 0, group, all);
          if ((first + GROUP) % Gemm.RUN == 0 || first + GROUP >= own.to()) {
            for (int c = 0; c < WIDTH; c++) {
              Rows.addCompensated(sums[c], run[c], 0, columns);
            }
          }
        }
      }
    }
  }
}
