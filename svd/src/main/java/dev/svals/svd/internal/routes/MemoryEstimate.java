package dev.svals.svd.internal.routes;

import dev.svals.dense.internal.driver.DensePlan;
import dev.svals.dense.internal.driver.DensePlanner;
import dev.svals.sparse.internal.matrices.Operator;
import java.util.Objects;

/** Reads from a plan how much memory it takes, so that what cannot fit is refused at the start. */
final class MemoryEstimate {
  /** The input, the solver's arrays, the counts and the output, in bytes a row. */
  private static final int BIDIAGONAL_ROW = 200;

  /** The reduction's working copy as a multiple of the matrix; twice that in double-double. */
  private static final double WORKING_COPY = 1.2;

  /** The padded rows that the threads of a TSQR hold. */
  private static final int TSQR_ROWS = 4000;

  /** The first rows, two levels of R factors, their merge and its working copy, in columns². */
  private static final double STREAM_SQUARES = 4;

  /** The column blocks of the back-transformation, in vectors of the short side. */
  private static final int BLOCK_VECTORS = 1400;

  /** An array's header and its place in a list, in bytes; and with its padding, in doubles. */
  private static final int ROW_BYTES = 24;

  private static final int PADDED_ROW = 4;

  /** Complex vectors have two parts, and start as real ones. */
  private static final int COMPLEX_VECTORS = 3;

  /** A sparse matrix as it is given and as its operator holds it, in bytes an entry. */
  private static final int SPARSE_ENTRY = 26;

  /**
   * Lanczos holds this many vectors of the short side and of the long one, and more for each value.
   */
  private static final int SHORT_VECTORS = 64;

  private static final int LONG_VECTORS = 12;
  private static final int VECTORS_PER_VALUE = 4;

  /** The indices and the norm bounds of a sparse matrix in parts, in bytes a row or column. */
  private static final int LINE_BYTES = 64;

  /** The longest array. */
  private static final int MOST_ENTRIES = 2_000_000_000;

  private final SvdRequest request;
  private final ResourcePolicy policy;

  MemoryEstimate(SvdRequest request) {
    this.request = request;
    policy = request.policy();
  }

  /** Returns the bytes of this many rows that are arrays of their own. */
  static double ofHeldRows(long rows, long columns) {
    return (double) rows * (double) (columns * Double.BYTES + ROW_BYTES);
  }

  /** Returns the bytes that a plan takes, with its matrix. */
  double bytes(SvdPlan plan) {
    MatrixProfile matrix = plan.matrix();
    double order = (double) matrix.order();
    if (plan.split() != SvdPlan.Split.NONE) {
      // Each part is checked by its own plan, and vectors of the whole when they are asked for.
      double lines = (double) (matrix.parts().rows() + matrix.parts().columns());
      boolean merges = plan.split() == SvdPlan.Split.BLOCKS && request.wantsVectors();
      double count = merges ? Math.min(order, plan.count()) : 0;
      return (double) SPARSE_ENTRY * (double) matrix.entries()
          + LINE_BYTES * lines
          + 2.0 * Double.BYTES * count * (lines + count);
    }
    return switch (plan.way()) {
      case BIDIAGONAL ->
          order * BIDIAGONAL_ROW
              + Double.BYTES
                  * (matrix.isComplex() ? COMPLEX_VECTORS : 1)
                  * vectors(matrix.rows(), matrix.columns());
      case BAND ->
          order * (BIDIAGONAL_ROW + 3.0 * Double.BYTES * (double) (matrix.diagonals() + 2));
      case DENSE -> Double.BYTES * ofDense(matrix, Objects.requireNonNull(plan.dense()));
      case STREAM -> Double.BYTES * ofStream(streamedColumns(matrix));
      case LANCZOS ->
          (double) SPARSE_ENTRY * (double) matrix.entries()
              + Double.BYTES
                  * (SHORT_VECTORS * order
                      + LONG_VECTORS * (double) Math.max(matrix.rows(), matrix.columns())
                      + (double) (matrix.rows() + matrix.columns())
                          * VECTORS_PER_VALUE
                          * plan.count());
    };
  }

  boolean fits(SvdPlan plan) {
    return policy.fits(bytes(plan));
  }

  /**
   * Returns whether the working copy of the dense route, for values alone, has room for an attempt
   * with a Gram matrix. Its squares are those of the TSQR, so only its long vectors count.
   */
  boolean coversGram(MatrixProfile matrix, SvdPlan.Gram gram) {
    double length = (double) Math.max(matrix.rows(), matrix.columns());
    double vectors = gram == SvdPlan.Gram.PROJECTED ? VECTORS_PER_VALUE * request.largest() : 0;
    return (Operator.WIDTH + vectors) * length <= ofTsqr(matrix);
  }

  /** Returns whether a sparse matrix can be made dense for a plan, and that be carried out. */
  boolean canDensify(SvdPlan dense) {
    return dense.matrix().size() <= MOST_ENTRIES && fits(dense);
  }

  /** Refuses a plan that does not fit, with some advice after the cause. */
  void require(SvdPlan plan, String advice) {
    if (!fits(plan)) {
      throw policy.refusal(policy.shortage(bytes(plan), describe(plan)) + advice);
    }
  }

  /** Refuses the dense plan for a sparse matrix unless it {@link #canDensify}. */
  void requireDensified(SvdPlan dense) {
    String advice =
        "; what was asked needs the dense matrix, but "
            + policy.askingForLargest(!request.allowsAnyRoute())
            + " keeps it sparse";
    requireArray(dense.matrix().size(), "a " + shapeOf(dense.matrix()), advice);
    require(dense, advice);
  }

  /** Refuses a matrix whose two diagonals alone would not fit. */
  void requireForDiagonals(MatrixProfile matrix) {
    require((double) matrix.order() * BIDIAGONAL_ROW, "a " + shapeOf(matrix));
  }

  /** Refuses vectors that would not fit at their full length. */
  void requireForVectors(int length, int count) {
    String what = "a matrix of " + count + " vectors of length " + length;
    requireArray((double) length * count, what, "");
    require((double) Double.BYTES * length * count, what);
  }

  void requireForNullSpace(int columns, int rank, boolean complex) {
    int parts = complex ? 2 : 1;
    double entries = (double) parts * columns * (columns - rank);
    String what = "a null space of " + (columns - rank) + " vectors of length " + columns;
    requireArray(entries, what, "");
    require(Double.BYTES * (2 * entries + 3.0 * parts * columns * rank), what);
  }

  private String describe(SvdPlan plan) {
    MatrixProfile matrix = plan.matrix();
    return switch (plan.way()) {
      case BIDIAGONAL ->
          "a bidiagonal matrix of order "
              + matrix.order()
              + (request.wantsVectors() ? " with its vectors" : "");
      case BAND -> "a band " + shapeOf(matrix);
      case DENSE -> "a dense " + shapeOf(matrix);
      case STREAM -> "a stream of rows of " + streamedColumns(matrix) + " columns";
      case LANCZOS ->
          "the "
              + Math.min(matrix.order(), plan.count())
              + (matrix.storage() == MatrixProfile.Storage.OPERATOR
                  ? " largest values of an implicit "
                  : " largest values of a sparse ")
              + shapeOf(matrix);
    };
  }

  private static String shapeOf(MatrixProfile matrix) {
    return matrix.rows() + " x " + matrix.columns() + " matrix";
  }

  private static long streamedColumns(MatrixProfile matrix) {
    return matrix.isComplex() ? 2 * matrix.columns() : matrix.columns();
  }

  /** Returns the doubles of the dense route. A TSQR spares the full copy. */
  private double ofDense(MatrixProfile matrix, DensePlan plan) {
    double entries = matrix.size();
    double side = (double) matrix.order();
    DensePlan.Stages stages = plan.values();
    double copy =
        stages.qrPasses() > 0 || stages.method() == DensePlan.Method.EJML
            ? ofTsqr(matrix)
            : WORKING_COPY * entries;
    double working = stages.method() == DensePlan.Method.DOUBLE_DOUBLE ? 2 * copy : copy;
    double square = plan.vectors() == null ? 0 : side * side;
    double reflectors = plan.longVectors() ? WORKING_COPY * entries : square;
    double vectors = vectors(matrix.rows(), matrix.columns());
    if (!matrix.isComplex()) {
      return entries + working + reflectors + vectors;
    }
    // Long vectors pass through a block in which each real row is an array of its own.
    double block =
        plan.longVectors()
            ? 2 * (entries + PADDED_ROW * (double) Math.max(matrix.rows(), matrix.columns()))
            : 0;
    // The real form has four numbers for each entry, and so have stored reflectors.
    return 2 * entries
        + (stages.realForm() ? 4 : 2) * working
        + 4 * (reflectors + square)
        + block
        + COMPLEX_VECTORS * vectors;
  }

  private static double ofTsqr(MatrixProfile matrix) {
    double side = (double) matrix.order();
    return Math.min(
        WORKING_COPY * matrix.size(), matrix.size() / 8 + 4 * side * side + TSQR_ROWS * side);
  }

  private double ofStream(long columns) {
    int precision = DensePlanner.isDoubleDouble(request.dense()) ? 2 : 1;
    return STREAM_SQUARES * precision * (double) columns * (double) columns
        + 3 * vectors(columns, columns);
  }

  /** Returns the doubles of the requested vectors, and of the blocks that they are made in. */
  private double vectors(long rows, long columns) {
    double side = (double) Math.min(rows, columns);
    double count = request.largest() > 0 ? Math.min(side, request.largest()) : side;
    return request.wantsVectors()
        ? count * (double) (columns + (request.wantsLeft() ? rows : 0))
            + side * Math.min(4 * count, BLOCK_VECTORS)
        : 0;
  }

  private void requireArray(double entries, String what, String advice) {
    if (entries > MOST_ENTRIES) {
      throw policy.refusal(
          what + " is too large: the limit is " + MOST_ENTRIES + " stored numbers" + advice);
    }
  }

  private void require(double bytes, String what) {
    if (!policy.fits(bytes)) {
      throw policy.refusal(policy.shortage(bytes, what));
    }
  }
}
