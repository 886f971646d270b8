package dev.svals.sparse.internal.operators;

import dev.svals.dense.internal.matrix.Scale;
import dev.svals.solver.internal.runtime.ThreadTeam;

/** A matrix as its products with a vector. */
public abstract class Operator {
  public final int rows;
  public final int columns;

  /** Creates an operator of this shape. */
  protected Operator(int rows, int columns) {
    this.rows = rows;
    this.columns = columns;
  }

  /** Sets y = A·x or Aᵀ·x. The number of threads must not change a bit. */
  public abstract void multiply(boolean transposed, double[] x, double[] y, ThreadTeam team);

  /** Returns the power of two that is taken out of the products. */
  public Scale scale() {
    return Scale.NONE;
  }
}
