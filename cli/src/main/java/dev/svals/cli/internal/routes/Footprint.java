package dev.svals.cli.internal.routes;

import dev.svals.io.internal.limits.Heap;

/** The memory that each route takes, so that work which cannot fit is refused before it starts. */
final class Footprint {
  /** The input, the solver's arrays, the counts and the output, in bytes a row. */
  private static final int BIDIAGONAL_ROW = 200;

  /** The reduction's working copy, as a multiple of the matrix. */
  private static final double WORKING_COPY = 1.2;

  /** The padded rows that the threads of a long reduction hold. */
  private static final int CHUNK_ROWS = 4000;

  private Footprint() {}

  static void requireForBidiagonal(long order) {
    Heap.require((double) order * BIDIAGONAL_ROW, "a bidiagonal matrix of order " + order);
  }

  /** Checks for a matrix that is held whole. A long one is reduced without a full copy. */
  static void requireForDense(long rows, long columns, boolean complex) {
    Heap.require(forDense(rows, columns, complex), "a dense " + rows + " x " + columns + " matrix");
  }

  static double forDense(long rows, long columns, boolean complex) {
    double entries = (double) rows * columns;
    double side = (double) Math.min(rows, columns);
    double working =
        Math.min(WORKING_COPY * entries, entries / 8 + 4 * side * side + CHUNK_ROWS * side);
    return Double.BYTES * (complex ? 2 * entries + 4 * working : entries + working);
  }
}
