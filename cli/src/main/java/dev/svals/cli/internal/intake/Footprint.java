package dev.svals.cli.internal.intake;

import dev.svals.cli.internal.routes.Demand;
import dev.svals.dense.internal.reduction.Route;
import dev.svals.io.internal.limits.Heap;
import org.ejml.data.DMatrixSparseCSC;

/** The memory that each route takes, so that work which cannot fit is refused before it starts. */
final class Footprint {
  /** The input, the solver's arrays, the counts and the output, in bytes a row. */
  private static final int BIDIAGONAL_ROW = 200;

  /** The reduction's working copy as a multiple of the matrix; twice that in double-double. */
  private static final double WORKING_COPY = 1.2;

  /** The padded rows that the threads of a long reduction hold. */
  private static final int CHUNK_ROWS = 4000;

  /** The first rows, two levels of triangles, their sum and its working copy, in columns². */
  private static final double STREAM_SQUARES = 4;

  /** The strips of vectors that threads work on, in vectors of the short side. */
  private static final int STRIP_VECTORS = 1400;

  /** A sparse matrix by columns and by rows, in bytes an entry. */
  private static final int SPARSE_ENTRY = 24;

  /** Lanczos steps hold so many vectors on each side, and so many more for each value. */
  private static final int LANCZOS_VECTORS = 24;

  private static final int LANCZOS_VECTORS_PER_VALUE = 4;

  private Footprint() {}

  static void requireForBidiagonal(long rows, long columns, Demand demand) {
    double order = (double) Math.min(rows, columns);
    Heap.require(
        order * BIDIAGONAL_ROW + Double.BYTES * vectors(rows, columns, demand),
        "a bidiagonal matrix of order "
            + (long) order
            + (demand.wantsVectors() ? " with its vectors" : ""));
  }

  /** Checks for a matrix that is held whole. A long one is reduced without a full copy. */
  static void requireForDense(long rows, long columns, boolean complex, Demand demand) {
    Heap.require(
        forDense(rows, columns, complex, demand), "a dense " + rows + " x " + columns + " matrix");
  }

  static double forDense(long rows, long columns, boolean complex, Demand demand) {
    double entries = (double) rows * columns;
    double side = (double) Math.min(rows, columns);
    double working =
        precision(demand)
            * Math.min(WORKING_COPY * entries, entries / 8 + 4 * side * side + CHUNK_ROWS * side);
    boolean longSide = demand.left() || (demand.right() && rows < columns);
    double reflectors = longSide ? WORKING_COPY * entries : demand.right() ? side * side : 0;
    return Double.BYTES
        * ((complex ? 2 * entries + 4 * working : entries + working)
            + reflectors
            + vectors(rows, columns, demand));
  }

  static void requireForStream(long columns, Demand demand) {
    Heap.require(
        Double.BYTES
            * (STREAM_SQUARES * precision(demand) * columns * columns
                + 3 * vectors(columns, columns, demand)),
        "a stream of rows of " + columns + " columns");
  }

  static double forBand(long order, long diagonals) {
    return (double) order * (BIDIAGONAL_ROW + 3.0 * Double.BYTES * (double) (diagonals + 2));
  }

  static void requireForLanczos(DMatrixSparseCSC matrix, int values) {
    Heap.require(
        (double) SPARSE_ENTRY * matrix.nz_length
            + Double.BYTES
                * ((double) matrix.numRows + matrix.numCols)
                * (LANCZOS_VECTORS + (double) LANCZOS_VECTORS_PER_VALUE * values),
        "the "
            + values
            + " largest values of a sparse "
            + matrix.numRows
            + " x "
            + matrix.numCols
            + " matrix");
  }

  private static int precision(Demand demand) {
    return demand.route().under(demand.options()) == Route.DOUBLED ? 2 : 1;
  }

  /**
   * Returns the numbers in the vectors that are wanted, and in the strips that they are made in.
   */
  private static double vectors(long rows, long columns, Demand demand) {
    double side = (double) Math.min(rows, columns);
    double count = demand.largest() > 0 ? Math.min(side, demand.largest()) : side;
    return demand.wantsVectors()
        ? count * (double) (columns + (demand.left() ? rows : 0))
            + side * Math.min(4 * count, STRIP_VECTORS)
        : 0;
  }
}
