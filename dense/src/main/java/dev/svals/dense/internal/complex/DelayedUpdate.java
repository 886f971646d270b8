package dev.svals.dense.internal.complex;

import dev.svals.core.internal.runtime.Span;
import dev.svals.core.internal.runtime.ThreadTeam;
import dev.svals.dense.internal.blas.Rows;
import dev.svals.dense.internal.blas.WorkspacePool;

/**
 * Changes that a split matrix has yet to get: the sum of left[p]·right[p]ᵀ, for some split rows.
 * Added together they are a product, which is fast and rounds each entry once.
 */
final class DelayedUpdate {
  final double[][] left;
  final double[][] right;

  /** The products of the right rows with conj(v), and their entries at its head. */
  final double[] timesV;

  final double[] atHead;

  private final Gemm3mOperand leftFactor;
  private final Gemm3mOperand rightFactor;
  private final WorkspacePool<Gemm3mOperand> rooms;

  private int size;

  /** Makes room for so many changes, a multiple of three, of a matrix of this shape. */
  DelayedUpdate(int changes, int rows, int columns) {
    left = Rows.allocate(2 * changes, rows);
    right = Rows.allocate(2 * changes, columns);
    timesV = new double[2 * changes];
    atHead = new double[2 * changes];
    leftFactor = Gemm3mOperand.of(left, Rows.allocate(changes, rows));
    rightFactor = Gemm3mOperand.of(right, Rows.allocate(changes, columns));
    rooms = new WorkspacePool<>(() -> Gemm3mOperand.forUpdates(columns));
  }

  /** Meets the reflector v in some columns of the next right row. */
  void meet(Span columns, ComplexDots dots) {
    dots.of(right, size, right, new Span(0, size), columns, timesV);
    for (int p = 0; p < size; p++) {
      timesV[p] = Rows.flushed(timesV[p]);
      atHead[p] = right[p][columns.from()];
    }
  }

  /**
   * Returns the real rows of either side that are in use. The next change is written after them.
   */
  int size() {
    return size;
  }

  /** Takes the change that has been written there. */
  void push() {
    size += 2;
  }

  void clear() {
    size = 0;
  }

  boolean isFull() {
    return size == left.length;
  }

  /** Adds the changes, once it is full, from a corner on and in so many parts, and forgets them. */
  void apply(double[][] a, int corner, int columns, int parts, ThreadTeam team) {
    Span rest = new Span(corner, columns);
    Span rows = new Span(corner - corner % Gemm3mOperand.ROW_UNIT, a.length / 2);
    leftFactor.complete(1, rows);
    rightFactor.complete(1, rest);
    team.forEachFromBothEnds(
        parts,
        p ->
            rooms.lend(
                own ->
                    own.update(
                        a,
                        rows.part(p, parts, Gemm3mOperand.ROW_UNIT),
                        leftFactor,
                        0,
                        rightFactor,
                        rest)));
    clear();
  }
}
