package dev.svals.sparse.internal.matrices;

import dev.svals.core.internal.runtime.ThreadTeam;
import dev.svals.dense.internal.blas.Rows;
import java.util.function.BiConsumer;

/**
 * A user's {@code LinearOperator}, whose products take one vector at a time. A vector of zeros only
 * fills a block, and is not passed on.
 */
public final class UserOperator extends Operator {
  /** Its work is unknown, and taken to be that of this many entries in a row or column. */
  private static final int ENTRIES_PER_ROW = 10;

  private final BiConsumer<double[], double[]> product;
  private final BiConsumer<double[], double[]> transposedProduct;

  /** Takes the products with A and with Aᵀ, which may spoil x and find y filled with zeros. */
  public UserOperator(
      int rows,
      int columns,
      BiConsumer<double[], double[]> product,
      BiConsumer<double[], double[]> transposedProduct) {
    super(rows, columns);
    if (rows < 0 || columns < 0) {
      throw new IllegalArgumentException("operator is " + rows + " x " + columns);
    }
    this.product = product;
    this.transposedProduct = transposedProduct;
  }

  @Override
  public void multiply(boolean transposed, double[] x, double[] y, ThreadTeam team) {
    double[][] in = new double[WIDTH][x.length / WIDTH];
    double[][] out = new double[WIDTH][y.length / WIDTH];
    split(x, in, 0, in[0].length);
    for (int c = 0; c < WIDTH; c++) {
      if (Rows.largest(in[c], 0, in[c].length) != 0) {
        (transposed ? transposedProduct : product).accept(in[c], out[c]);
      }
    }
    join(out, y, 0, out[0].length);
  }

  @Override
  public double work() {
    return CostModel.ofSparseProduct(
        (long) ENTRIES_PER_ROW * Math.max(rows, columns), rows, columns);
  }

  @Override
  public boolean isCostly() {
    return true;
  }

  @Override
  public boolean isAccurate() {
    return false;
  }
}
