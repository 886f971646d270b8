package dev.svals.dense.internal.qr;

import dev.svals.core.internal.runtime.Span;
import dev.svals.core.internal.runtime.ThreadTeam;
import dev.svals.dense.internal.blas.Gemm;
import dev.svals.dense.internal.blas.Rows;
import dev.svals.dense.internal.householder.BlockReflector;
import dev.svals.dense.internal.matrix.Scale;
import dev.svals.dense.internal.matrix.View;

/**
 * A block of rows to be merged into an {@link RFactor}, with workspace on top for one panel of R.
 * The storage order decides the direction of the inner loops.
 */
abstract class RowBlock {
  /** Enough that the panel on top adds little work; few enough that a panel stays in the cache. */
  static final int ROWS = 21 * Rows.PANEL;

  static final int TOP = Rows.PANEL;

  /** From this many columns on, rows make loops that are long enough (the "dense" benchmark). */
  static final int WIDE = 300;

  final BlockReflector reflector;
  final int width;
  final int capacity;
  private int rows;

  /** The index of the first row in the matrix that it came from. */
  private int origin;

  RowBlock(int width, int capacity, double[][] panel) {
    this.width = width;
    this.capacity = capacity;
    reflector = new BlockReflector(panel);
  }

  /** Allocates workspace for this many rows. */
  static RowBlock of(int width, int capacityLeft) {
    int capacity = Rows.roundUp(capacityLeft, Gemm.ROW_UNIT);
    return width < WIDE
        ? new ColumnMajorBlock(width, capacity)
        : new RowMajorBlock(width, capacity);
  }

  final int rows() {
    return rows;
  }

  final int capacityLeft() {
    return capacity - rows;
  }

  /** Returns the end of the entries of each column that take part in a factorization. */
  final int end() {
    return TOP + Rows.roundUp(rows, Gemm.ROW_UNIT);
  }

  /** Adds this many rows of a matrix, which must fit. */
  final void add(View matrix, int first, int count) {
    origin = rows == 0 ? first : origin;
    load(matrix, first, count, TOP + rows);
    rows += count;
  }

  /** Forgets the rows, and returns their indices in the matrix that they came from. */
  final Span clear() {
    Span held = new Span(origin, origin + rows);
    rows = 0;
    return held;
  }

  /** Copies this many rows of a matrix to the indices from one on. */
  abstract void load(View matrix, int first, int count, int at);

  /** Returns a view of the rows. */
  abstract View view();

  /** Returns the largest magnitude, or a number that is not finite if an entry is not. */
  abstract double largest();

  /** Takes a scale out of the rows, and pads them with zeros. */
  abstract void prepare(Scale scale);

  /**
   * Makes this many columns, from k on, the vectors of the reflector. Their tops hold stale values.
   */
  abstract void takePanel(int k, int count);

  /**
   * Applies the reflector to the columns after the panel at k, with those of an R factor on top.
   */
  abstract void updateTrailing(double[][] rFactor, int k, ThreadTeam team);
}
