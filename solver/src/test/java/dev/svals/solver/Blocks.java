package dev.svals.solver;

import dev.svals.bounds.Bidiagonal;
import dev.svals.core.internal.runtime.Span;
import dev.svals.solver.internal.qd.ActiveBlock;
import dev.svals.solver.internal.qd.InitialBlock;
import dev.svals.solver.internal.qd.PendingBlock;
import dev.svals.solver.internal.qd.QdArray;
import dev.svals.solver.internal.qd.Quantity;
import dev.svals.solver.internal.qd.WorkCounters;

/** Matrices in the form that the steps of the iteration work on. */
public final class Blocks {
  private static final int MOST_SWEEPS = 256;

  private Blocks() {}

  /** Returns the qd array of a square matrix. */
  public static QdArray array(Bidiagonal matrix) {
    QdArray array = new QdArray(matrix.order(), Quantity.SINGULAR_VALUE);
    for (int i = 0; i < matrix.order(); i++) {
      array.q[i] = matrix.q(i);
      array.e[i] = i == matrix.order() - 1 ? 0 : matrix.e(i);
    }
    return array;
  }

  /** Returns all its rows as one block, with room for a pass of any depth. */
  public static ActiveBlock load(QdArray array) {
    Span rows = new Span(0, array.q.length);
    ActiveBlock block = new ActiveBlock(array, new WorkCounters());
    block.load(
        new PendingBlock(rows, new InitialBlock(rows, Reference.EPSILON), 0, 0, 0), MOST_SWEEPS);
    return block;
  }
}
