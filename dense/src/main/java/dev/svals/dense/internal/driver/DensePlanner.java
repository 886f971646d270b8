package dev.svals.dense.internal.driver;

import dev.svals.core.internal.input.BidiagonalShape;
import dev.svals.core.internal.input.Checks;
import dev.svals.dense.internal.complex.ComplexTsqr;
import dev.svals.dense.internal.driver.DensePlan.Method;
import dev.svals.dense.internal.driver.DensePlan.Stages;
import dev.svals.dense.internal.driver.DenseRequest.Choice;
import dev.svals.dense.internal.driver.DenseRequest.Vectors;
import dev.svals.dense.internal.small.SmallSvd;
import dev.svals.solver.Options;

/** Chooses the bidiagonalization of a dense matrix, and the method for its singular vectors. */
public final class DensePlanner {
  /** A QR first costs 2mn² + 8n³/3 flops against 4mn² − 4n³/3: less from m = 2n on. */
  private static final int TALL = 2;

  /** Up to this many rows, setting up a QR costs more than it saves. */
  private static final int FEW_ROWS = 64;

  /** Up to this many columns, the unblocked reduction beats two stages (the "dense" benchmark). */
  private static final int UNBLOCKED_COLUMNS = 160;

  /** Up to this many complex columns, no update is worth delaying (the "complex" benchmark). */
  private static final int UNBLOCKED_COMPLEX_COLUMNS = 144;

  /**
   * Up to this many complex entries, 20 MB, one stage is nearly as fast as two, and halves the work
   * of the back-transformation. A larger matrix leaves the cache, and is read for every column.
   */
  private static final int ONE_STAGE_ENTRIES = 1_250_000;

  /**
   * Up to this order all values decide on the method for the vectors, so that a selection changes
   * no vector. Beyond it, finding them all could take far longer than the vectors.
   */
  private static final int ALL_VALUES_ORDER = 10_000;

  /**
   * In a matrix of constant entries, the errors of a panel's reflectors add up to some 40 ε. Beyond
   * this order the limit on orthogonality is above 47 ε.
   */
  private static final int REORTHOGONALIZED_ORDER = 96;

  private static final Stages NONE = new Stages(false, 0, Method.NONE);

  private DensePlanner() {}

  /** Plans for a real matrix of this shape, whose pattern may be bidiagonal. */
  public static DensePlan plan(
      long rows, long columns, BidiagonalShape pattern, DenseRequest request) {
    DensePlan full = plan(rows, columns, request);
    if (!pattern.holds()) {
      return full;
    }
    Stages vectors = full.vectors();
    return new DensePlan(
        !pattern.isUpper(),
        NONE,
        vectors == null || vectors.method() == Method.SMALL ? vectors : NONE,
        full.longVectors());
  }

  /** Plans for a real matrix that is not bidiagonal. */
  public static DensePlan plan(long rows, long columns, DenseRequest request) {
    long m = Math.max(rows, columns);
    long n = Math.min(rows, columns);
    boolean blocked = request.choice() == Choice.BLOCKED;
    Stages inDouble =
        !blocked && isSmall(m, n) ? new Stages(false, 0, Method.SMALL) : stages(m, n, blocked);
    Stages values =
        request.choice() == Choice.EJML
            ? new Stages(false, 0, Method.EJML)
            : isDoubleDouble(request)
                ? new Stages(false, m / TALL >= n ? 1 : 0, Method.DOUBLE_DOUBLE)
                : inDouble;
    return planOf(rows < columns, values, inDouble, request);
  }

  /** Plans for a complex matrix that is not bidiagonal. */
  public static DensePlan planComplex(long rows, long columns, DenseRequest request) {
    long m = Math.max(rows, columns);
    long n = Math.min(rows, columns);
    int passes = 0;
    for (; n > 0 && m / TALL >= n && m > FEW_ROWS; passes++) {
      m = ComplexTsqr.rowsAfter(m, n);
    }
    Method method =
        request.choice() == Choice.BLOCKED || (double) m * (double) n > ONE_STAGE_ENTRIES
            ? Method.TWO_STAGE
            : n <= UNBLOCKED_COMPLEX_COLUMNS ? Method.UNBLOCKED : Method.ONE_STAGE;
    Stages inDouble = new Stages(false, passes, method);
    // EJML's reduction and the double-double one take only real matrices.
    Stages real = plan(2 * rows, 2 * columns, request).values();
    Stages values =
        request.choice() == Choice.EJML || isDoubleDouble(request)
            ? new Stages(true, real.qrPasses(), real.method())
            : inDouble;
    return planOf(rows < columns, values, inDouble, request);
  }

  /**
   * Plans for the R factor of a stream, which has no left vectors.
   *
   * @param doubleDouble whether R is held in that precision
   */
  public static DensePlan planFactor(int order, boolean doubleDouble, DenseRequest request) {
    Stages inDouble = stages(order, order, isBlockedStream(request));
    Stages values = doubleDouble ? new Stages(false, 0, Method.DOUBLE_DOUBLE) : inDouble;
    return planOf(false, values, inDouble, request);
  }

  /** Plans for a stream that has ended before it had a row for each column. */
  public static DensePlan planShortStream(
      int rows, int columns, BidiagonalShape pattern, DenseRequest request) {
    Choice choice = isBlockedStream(request) ? Choice.BLOCKED : Choice.AUTO;
    DensePlan held =
        plan(rows, columns, pattern, new DenseRequest(choice, request.options(), Vectors.NONE));
    Stages vectors = pattern.holds() ? NONE : stages(columns, rows, false);
    return new DensePlan(
        held.transposed(),
        held.values(),
        request.vectors() == Vectors.NONE ? null : vectors,
        rows < columns);
  }

  /**
   * Plans the vectors of a bidiagonal matrix.
   *
   * @param limitOrder the order of the matrix whose error limits they must meet
   */
  static DensePlan.Vectors planVectors(int order, int limitOrder) {
    // More pairs than the order would cost more than divide and conquer does.
    return new DensePlan.Vectors(
        order <= ALL_VALUES_ORDER, order, limitOrder <= REORTHOGONALIZED_ORDER);
  }

  /** Returns whether refined or certified values need a reduction in double-double. */
  public static boolean isDoubleDouble(DenseRequest request) {
    return request.choice() != Choice.EJML
        && (request.options().refinement() || request.options().certification());
  }

  /**
   * Returns whether a matrix takes the small-matrix reduction, which is fastest for as long as its
   * arrays hold the matrix. It must not be empty.
   */
  public static boolean isSmall(long rows, long columns) {
    long order = Math.min(rows, columns);
    return order > 0 && order <= SmallSvd.ORDER && rows * columns <= SmallSvd.MOST_ENTRIES;
  }

  /**
   * Returns whether {@link SmallSvd} suffices: the matrix is small, and the options are the
   * defaults but for threads and tolerance. Such a call has no time to build a plan.
   */
  public static boolean isSmallAndPlain(int rows, int columns, Options options) {
    Options plain = Options.defaults();
    return isSmall(rows, columns)
        && Checks.requirePresent(options, "options").method() == plain.method()
        && options.shift().equals(plain.shift())
        && options.selection().equals(plain.selection())
        && options.progress().equals(plain.progress())
        && options.trace().equals(plain.trace())
        && !options.refinement()
        && !options.certification();
  }

  /** A stream follows the choice of a reduction only for values alone. */
  private static boolean isBlockedStream(DenseRequest request) {
    return request.choice() != Choice.AUTO && request.vectors() == Vectors.NONE;
  }

  /** Returns the reduction in double of a real m × n matrix with m ≥ n. */
  private static Stages stages(long m, long n, boolean blocked) {
    return new Stages(
        false,
        m / TALL >= n && (blocked || m > FEW_ROWS) ? 1 : 0,
        blocked || n > UNBLOCKED_COLUMNS ? Method.TWO_STAGE : Method.UNBLOCKED);
  }

  private static DensePlan planOf(
      boolean wide, Stages values, Stages vectors, DenseRequest request) {
    boolean wanted = request.vectors() != Vectors.NONE;
    return new DensePlan(
        wide, values, wanted ? vectors : null, request.wantsLeft() || (wanted && wide));
  }
}
