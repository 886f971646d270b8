package dev.svals.svd.internal.routes;

import dev.svals.dense.internal.reduction.ComplexRoute;

/** The memory that each route takes, so that work which cannot fit is refused before it starts. */
final class MemoryEstimate {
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

  /** An array's header, its padding and its place in a list, in doubles. */
  private static final int ROW_OVERHEAD = 4;

  /** Complex vectors have two parts, and start as real ones. */
  private static final int COMPLEX_VECTORS = 3;

  /** A sparse matrix as it is given and as its operator holds it, in bytes an entry. */
  private static final int SPARSE_ENTRY = 26;

  /**
   * Lanczos steps hold so many vectors of the short side and of the long one, and more for each
   * value.
   */
  private static final int SHORT_VECTORS = 64;

  private static final int LONG_VECTORS = 12;
  private static final int VECTORS_PER_VALUE = 4;

  /** The longest array. */
  private static final int MOST_ENTRIES = 2_000_000_000;

  private final SvdRequest question;

  MemoryEstimate(SvdRequest question) {
    this.question = question;
  }

  void requireForBidiagonal(long rows, long columns) {
    requireForBidiagonal(rows, columns, false);
  }

  void requireForBidiagonal(long rows, long columns, boolean complex) {
    double order = (double) Math.min(rows, columns);
    require(
        order * BIDIAGONAL_ROW
            + Double.BYTES * (complex ? COMPLEX_VECTORS : 1) * vectors(rows, columns),
        "a bidiagonal matrix of order "
            + (long) order
            + (question.wantsVectors() ? " with its vectors" : ""));
  }

  void requireForDiagonals(long rows, long columns) {
    require(
        (double) Math.min(rows, columns) * BIDIAGONAL_ROW,
        "a " + rows + " x " + columns + " matrix");
  }

  /** Checks for a matrix that is held whole. A long one is reduced without a full copy. */
  void requireForDense(long rows, long columns, boolean complex, String advice) {
    double bytes = forDense(rows, columns, complex);
    if (!question.caller().fits(bytes)) {
      throw question
          .caller()
          .refusal(
              question.caller().shortage(bytes, "a dense " + rows + " x " + columns + " matrix")
                  + advice);
    }
  }

  /** Returns whether a sparse matrix can be made dense, and then solved. */
  boolean canFill(int rows, int columns) {
    return (double) rows * columns <= MOST_ENTRIES && fitsDense(rows, columns);
  }

  /** Refuses a sparse matrix for which that is false. */
  RuntimeException cannotFill(int rows, int columns, String advice) {
    String shape = rows + " x " + columns + " matrix";
    return question
        .caller()
        .refusal(
            ((double) rows * columns > MOST_ENTRIES
                    ? "a "
                        + shape
                        + " is too large: the limit is "
                        + MOST_ENTRIES
                        + " stored numbers"
                    : question
                        .caller()
                        .shortage(forDense(rows, columns, false), "a dense " + shape))
                + advice);
  }

  boolean fitsDense(long rows, long columns) {
    return question.caller().fits(forDense(rows, columns, false));
  }

  void requireForNullSpace(int columns, int rank, boolean complex) {
    int parts = complex ? 2 : 1;
    double entries = (double) parts * columns * (columns - rank);
    String what = "a null space of " + (columns - rank) + " vectors of length " + columns;
    if (entries > MOST_ENTRIES) {
      throw question
          .caller()
          .refusal(what + " is too large: the limit is " + MOST_ENTRIES + " stored numbers");
    }
    require(Double.BYTES * (2 * entries + 3.0 * parts * columns * rank), what);
  }

  private double forDense(long rows, long columns, boolean complex) {
    double entries = (double) rows * columns;
    double side = (double) Math.min(rows, columns);
    double working =
        precision()
            * Math.min(WORKING_COPY * entries, entries / 8 + 4 * side * side + CHUNK_ROWS * side);
    boolean longSide = question.wantsLeft() || (question.wantsVectors() && rows < columns);
    double reflectors =
        longSide ? WORKING_COPY * entries : question.wantsVectors() ? side * side : 0;
    if (complex) {
      // The real form has four numbers for each entry, and so have kept reflectors.
      int parts = ComplexRoute.takesRealForm(question.route(), question.options()) ? 4 : 2;
      // Long vectors pass through a strip, in which each real row is an array of its own.
      double strip = longSide ? 2 * (entries + ROW_OVERHEAD * (double) Math.max(rows, columns)) : 0;
      double chase = question.wantsVectors() ? 4 * side * side : 0;
      return Double.BYTES
          * (2 * entries
              + parts * working
              + 4 * reflectors
              + chase
              + strip
              + COMPLEX_VECTORS * vectors(rows, columns));
    }
    return Double.BYTES * (entries + working + reflectors + vectors(rows, columns));
  }

  void requireForStream(long columns) {
    require(forStream(columns), "a stream of rows of " + columns + " columns");
  }

  double forStream(long columns) {
    return Double.BYTES
        * (STREAM_SQUARES * precision() * columns * columns + 3 * vectors(columns, columns));
  }

  boolean fitsBand(long order, long diagonals) {
    return question
        .caller()
        .fits((double) order * (BIDIAGONAL_ROW + 3.0 * Double.BYTES * (double) (diagonals + 2)));
  }

  void requireForLanczos(int rows, int columns, int entries, int values) {
    require(
        (double) SPARSE_ENTRY * entries
            + Double.BYTES
                * ((double) SHORT_VECTORS * Math.min(rows, columns)
                    + (double) LONG_VECTORS * Math.max(rows, columns)
                    + ((double) rows + columns) * VECTORS_PER_VALUE * values),
        "the " + values + " largest values of a sparse " + rows + " x " + columns + " matrix");
  }

  private void require(double bytes, String what) {
    if (!question.caller().fits(bytes)) {
      throw question.caller().refusal(question.caller().shortage(bytes, what));
    }
  }

  private int precision() {
    return question.isDoubled() ? 2 : 1;
  }

  /**
   * Returns the numbers in the vectors that are wanted, and in the strips that they are made in.
   */
  private double vectors(long rows, long columns) {
    double side = (double) Math.min(rows, columns);
    double count = question.largest() > 0 ? Math.min(side, question.largest()) : side;
    return question.wantsVectors()
        ? count * (double) (columns + (question.wantsLeft() ? rows : 0))
            + side * Math.min(4 * count, STRIP_VECTORS)
        : 0;
  }
}
