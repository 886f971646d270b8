package dev.svals.dense.internal.complex;

import dev.svals.core.internal.runtime.Span;
import dev.svals.core.internal.runtime.ThreadTeam;
import dev.svals.dense.internal.blas.Rows;
import dev.svals.dense.internal.blas.WorkspacePool;

/**
 * The pending rank-1 updates of a complex matrix, Σ left[p]·right[p]ᵀ, as ZLABRD accumulates them.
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
  private final WorkspacePool<Gemm3mOperand> workspaces;

  private int size;

  /** Allocates workspace for this many changes, a multiple of three, of a matrix of this shape. */
  DelayedUpdate(int changes, int rows, int columns) {
    left = Rows.allocate(2 * changes, rows);
    right = Rows.allocate(2 * changes, columns);
    timesV = new double[2 * changes];
    atHead = new double[2 * changes];
    leftFactor = Gemm3mOperand.of(left, Rows.allocate(changes, rows));
    rightFactor = Gemm3mOperand.of(right, Rows.allocate(changes, columns));
    workspaces = new WorkspacePool<>(() -> Gemm3mOperand.forUpdates(columns));
  }

  /** Computes {@link #timesV} and {@link #atHead} for the reflector v in the next right row. */
  void prepareFor(Span columns, ComplexDots dots) {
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

  /** Appends the update that has been written after the rows in use. */
  void push() {
    size += 2;
  }

  void clear() {
    size = 0;
  }

  boolean isFull() {
    return size == left.length;
  }

  /**
   * Adds the changes, once it is full, from a corner on and in this many parts, and forgets them.
   */
  void apply(double[][] a, int corner, int columns, int parts, ThreadTeam team) {
    Span rest = new Span(corner, columns);
    Span rows = new Span(corner - corner % Gemm3mOperand.ROW_UNIT, a.length / 2);
    leftFactor.complete(1, rows);
    rightFactor.complete(1, rest);
    team.forEachFromBothEnds(
        parts,
        p ->
            workspaces.withWorkspace(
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
