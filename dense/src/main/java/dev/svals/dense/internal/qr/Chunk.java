package dev.svals.dense.internal.qr;

import dev.svals.dense.internal.kernels.Pool;
import dev.svals.dense.internal.kernels.Products;
import dev.svals.dense.internal.kernels.Rows;
import dev.svals.dense.internal.matrix.Scale;
import dev.svals.dense.internal.matrix.View;
import dev.svals.dense.internal.matrix.Views;
import dev.svals.dense.internal.reflectors.BlockReflector;
import dev.svals.dense.internal.reflectors.RowReflection;
import dev.svals.solver.internal.runtime.Span;
import java.util.Arrays;

/**
 * Rows on their way into a {@link Triangle}. They are held as columns, so that loops are long
 * however few the columns are, and each column has room for a panel of the triangle on top.
 */
final class Chunk {
  /** Enough that the panel on top adds little work; few enough that a panel stays in the cache. */
  static final int ROWS = 21 * Rows.PANEL;

  static final int TOP = Rows.PANEL;

  /** Padded with columns of zeros, where there is more than one panel. */
  final double[][] columns;

  final BlockReflector reflector = new BlockReflector(new double[Rows.PANEL][]);
  final Pool<RowReflection> reflections;

  private final int width;
  private final int capacity;
  private int rows;

  /** The place of the first row in the matrix that it came from. */
  private int origin;

  /** Makes room for so many rows. */
  Chunk(int width, int room) {
    this.width = width;
    capacity = Rows.roundUp(room, Products.ROW_UNIT);
    columns =
        Rows.allocate(
            width <= Rows.PANEL ? width : Rows.roundUp(width, Products.ROW_UNIT), TOP + capacity);
    reflections = new Pool<>(() -> new RowReflection(width));
  }

  int rows() {
    return rows;
  }

  int room() {
    return capacity - rows;
  }

  /** Returns the end of the entries of each column that take part in a factorization. */
  int end() {
    return TOP + Rows.roundUp(rows, Products.ROW_UNIT);
  }

  /** Adds so many rows of a matrix, which must fit. */
  void add(View matrix, int first, int count) {
    origin = rows == 0 ? first : origin;
    matrix.copyTransposed(first, count, columns, TOP + rows);
    rows += count;
  }

  /** Sees the rows that are here. */
  View view() {
    return Views.ofColumns(columns, width, TOP, rows);
  }

  /** Returns the largest magnitude, or a number that is not finite if an entry is not. */
  double largest() {
    double largest = 0;
    for (int j = 0; j < width; j++) {
      largest = Math.max(largest, Rows.largest(columns[j], TOP, TOP + rows));
    }
    return largest;
  }

  /** Takes a scale out of the rows, and pads them with zeros. */
  void prepare(Scale scale) {
    int end = end();
    for (int j = 0; j < width; j++) {
      scale.apply(columns[j], TOP, TOP + rows);
      Arrays.fill(columns[j], TOP + rows, end, 0);
    }
  }

  /** Forgets the rows, and returns their places in the matrix that they came from. */
  Span clear() {
    Span held = new Span(origin, origin + rows);
    rows = 0;
    return held;
  }
}
