package dev.svals.sparse.internal.matrices;

import dev.svals.core.internal.runtime.ThreadTeam;
import java.util.function.BiConsumer;

/** A caller's own products, which take one vector at a time. */
public final class CallerOperator extends Operator {
  /** Its work is unknown, and taken to be that of so many entries in a line. */
  private static final int ENTRIES_PER_LINE = 10;

  private final BiConsumer<double[], double[]> forth;
  private final BiConsumer<double[], double[]> back;

  /** Takes the products with A and with Aᵀ, which may spoil x and find y filled with zeros. */
  public CallerOperator(
      int rows,
      int columns,
      BiConsumer<double[], double[]> forth,
      BiConsumer<double[], double[]> back) {
    super(rows, columns);
    this.forth = forth;
    this.back = back;
  }

  @Override
  public void multiply(boolean transposed, double[] x, double[] y, ThreadTeam team) {
    double[][] in = new double[WIDTH][x.length / WIDTH];
    double[][] out = new double[WIDTH][y.length / WIDTH];
    split(x, in, 0, in[0].length);
    for (int c = 0; c < WIDTH; c++) {
      (transposed ? back : forth).accept(in[c], out[c]);
    }
    join(out, y, 0, out[0].length);
  }

  @Override
  public double work() {
    return CostModel.ofSparseProduct(
        (long) ENTRIES_PER_LINE * Math.max(rows, columns), rows, columns);
  }

  @Override
  public boolean isAccurate() {
    return false;
  }
}
