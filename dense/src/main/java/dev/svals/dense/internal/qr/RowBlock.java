package dev.svals.dense.internal.qr;

import dev.svals.core.internal.runtime.Span;
import dev.svals.core.internal.runtime.ThreadTeam;
import dev.svals.dense.internal.blas.Gemm;
import dev.svals.dense.internal.blas.Rows;
import dev.svals.dense.internal.householder.BlockReflector;
import dev.svals.dense.internal.matrix.Scale;
import dev.svals.dense.internal.matrix.View;

/**
 * Rows on their way into a {@link RFactor}, with room for a panel of the triangle on top. How they
 * are held decides along what the loops run.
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

  /** The place of the first row in the matrix that it came from. */
  private int origin;

  RowBlock(int width, int capacity, double[][] panel) {
    this.width = width;
    this.capacity = capacity;
    reflector = new BlockReflector(panel);
  }

  /** Makes room for so many rows. */
  static RowBlock of(int width, int room) {
    int capacity = Rows.roundUp(room, Gemm.ROW_UNIT);
    return width < WIDE
        ? new ColumnMajorBlock(width, capacity)
        : new RowMajorBlock(width, capacity);
  }

  final int rows() {
    return rows;
  }

  final int room() {
    return capacity - rows;
  }

  /** Returns the end of the entries of each column that take part in a factorization. */
  final int end() {
    return TOP + Rows.roundUp(rows, Gemm.ROW_UNIT);
  }

  /** Adds so many rows of a matrix, which must fit. */
  final void add(View matrix, int first, int count) {
    origin = rows == 0 ? first : origin;
    load(matrix, first, count, TOP + rows);
    rows += count;
  }

  /** Forgets the rows, and returns their places in the matrix that they came from. */
  final Span clear() {
    Span held = new Span(origin, origin + rows);
    rows = 0;
    return held;
  }

  /** Copies so many rows of a matrix to the places from one on. */
  abstract void load(View matrix, int first, int count, int at);

  /** Sees the rows that are here. */
  abstract View view();

  /** Returns the largest magnitude, or a number that is not finite if an entry is not. */
  abstract double largest();

  /** Takes a scale out of the rows, and pads them with zeros. */
  abstract void prepare(Scale scale);

  /** Makes so many columns, from k on, the vectors of the reflector. Their tops are left over. */
  abstract void takePanel(int k, int count);

  /** Applies the reflector to the columns after the panel at k, with those of a triangle on top. */
  abstract void reflectLater(double[][] triangle, int k, ThreadTeam team);
}
