package dev.svals.sparse.internal.matrices;

import dev.svals.core.internal.runtime.ThreadTeam;
import dev.svals.dense.internal.matrix.Scale;
import dev.svals.dense.internal.matrix.View;
import org.jspecify.annotations.Nullable;

/**
 * A matrix as its products with a block of three vectors. A block is one array, in which the three
 * entries of each row lie side by side. The number of threads must not change a bit.
 */
public abstract class Operator {
  /** The vectors of a block. Three fill the product kernel, and share each read of the matrix. */
  public static final int WIDTH = 3;

  public final int rows;
  public final int columns;

  /** Creates an operator of this shape. */
  protected Operator(int rows, int columns) {
    if ((long) WIDTH * Math.max(rows, columns) > Integer.MAX_VALUE - Byte.SIZE) {
      throw new IllegalArgumentException(
          "a " + rows + " x " + columns + " matrix is too long for its vectors to fit an array");
    }
    this.rows = rows;
    this.columns = columns;
  }

  /** Sets Y = A·X or Aᵀ·X. */
  public abstract void multiply(boolean transposed, double[] x, double[] y, ThreadTeam team);

  /** Returns the work of one such product, in the units of {@link CostModel}. */
  public abstract double work();

  /** Sets Z = Aᵀ·A·X, or A·Aᵀ·X, and may use Y for the first product. */
  public void multiplyTwice(
      boolean transposed, double[] x, double[] y, double[] z, ThreadTeam team) {
    multiply(transposed, x, y, team);
    multiply(!transposed, y, z, team);
  }

  /** Returns the entries, without their scale, if they are held densely. */
  public @Nullable View dense() {
    return null;
  }

  /** Returns the power of two that is taken out of the products. */
  public Scale scale() {
    return Scale.NONE;
  }

  /** Returns whether the products are known to be right to rounding. */
  public boolean isAccurate() {
    return true;
  }

  /** Returns whether each vector's product is to be saved, since its cost is unknown. */
  public boolean isCostly() {
    return false;
  }

  /** Returns the failure for a product that is not finite although its factor is small. */
  public IllegalArgumentException notFinite() {
    return new IllegalArgumentException("a product of the operator is NaN or infinite");
  }

  /**
   * Returns three vectors from a first one on. The last before an end stands in for any past it.
   */
  public static double[][] blockOf(double[][] vectors, int first, int end) {
    return new double[][] {
      vectors[first], vectors[Math.min(end - 1, first + 1)], vectors[Math.min(end - 1, first + 2)]
    };
  }

  /** Copies some rows of a block into three vectors. */
  public static void split(double[] block, double[][] vectors, int from, int to) {
    double[] x0 = vectors[0];
    double[] x1 = vectors[1];
    double[] x2 = vectors[2];
    for (int i = from; i < to; i++) {
      x0[i] = block[WIDTH * i];
      x1[i] = block[WIDTH * i + 1];
      x2[i] = block[WIDTH * i + 2];
    }
  }

  /** Interleaves some rows of three vectors into a block. */
  public static void join(double[][] vectors, double[] block, int from, int to) {
    double[] x0 = vectors[0];
    double[] x1 = vectors[1];
    double[] x2 = vectors[2];
    for (int i = from; i < to; i++) {
      block[WIDTH * i] = x0[i];
      block[WIDTH * i + 1] = x1[i];
      block[WIDTH * i + 2] = x2[i];
    }
  }
}
