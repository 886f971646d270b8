package dev.svals.svd.internal.routes;

import dev.svals.dense.Reduction;
import dev.svals.dense.internal.driver.DensePlanner;
import dev.svals.sparse.internal.matrices.CostModel;
import dev.svals.svd.internal.routes.MatrixProfile.Storage;
import dev.svals.svd.internal.routes.Problem.Way;
import dev.svals.svd.internal.routes.SvdPlan.Gram;
import dev.svals.svd.internal.routes.SvdPlan.Split;
import org.jspecify.annotations.Nullable;

/**
 * Chooses among the bidiagonal, band, streamed, dense and Lanczos routes, and whether a sparse
 * matrix is first taken apart. Work is counted by the {@link CostModel} and never timed, so the
 * choice is the same on every run.
 *
 * <p>There is always a plan. If no route fits the heap, it is the one that a refusal should name.
 */
final class SvdPlanner {
  /** Up to this order the dense route takes no time, and its result is never merely probable. */
  private static final int NEGLIGIBLE_ORDER = 300;

  /**
   * A matrix with fewer than one entry in this many positions is not made dense to save a few
   * hundredths of a second: its dense route counts as at least this much work. A share may take
   * most values, and gets no such allowance.
   */
  private static final int VERY_SPARSE = 64;

  private static final double LEAST_DENSE_WORK = 6e7;

  /**
   * A sparse matrix with more than one entry in this many positions is quicker in its dense form.
   */
  private static final int NEARLY_DENSE = 4;

  /** The band route beats the dense one with at most one diagonal for this many rows. */
  private static final int ORDER_PER_DIAGONAL = 40;

  /**
   * Lanczos may take this fraction of the direct route's work, so that both stay below twice that.
   */
  private static final double LANCZOS_FRACTION = 0.6;

  /**
   * Data with a clear gap takes at least this many Lanczos steps, and this many more for each
   * value.
   */
  private static final int LEAST_STEPS = 18;

  private static final double LEAST_STEPS_PER_VALUE = 1.2;

  /** Rows stream from this many a column on, where R takes at most half of their memory. */
  private static final int STREAM_ROWS_PER_COLUMN = 2;

  /**
   * And from this many bytes. It is no fraction of the heap, so that the heap's size changes no
   * bit.
   */
  private static final long STREAM_BYTES = 8 << 20;

  /**
   * Complex rows stream in their real form, whose R is four times as large: so they start later.
   */
  private static final int COMPLEX_STREAM_ROWS_PER_COLUMN = 4;

  private static final int COMPLEX_STREAM_ENTRIES = 1 << 19;

  /**
   * Empty rows and columns are dropped if that leaves at most this fraction of the positions. Fewer
   * of them cost less than a factor of 2 on any route.
   */
  private static final double KEPT_FRACTION = 0.5;

  /** A Gram matrix, which may be in vain, must promise this fraction of the reduction's work. */
  private static final double GRAM_FRACTION = 0.85;

  /** It serves the leading part only: later values are seldom large enough for it. */
  private static final int ORDER_PER_GRAM_VALUE = 2;

  /** For a share of the variance, Lanczos first seeks this many values. */
  private static final int FIRST_COUNT = 8;

  private final SvdRequest request;
  private final MemoryEstimate memory;

  SvdPlanner(SvdRequest request) {
    this.request = request;
    memory = new MemoryEstimate(request);
  }

  /** Returns the plan for a matrix. */
  SvdPlan plan(MatrixProfile matrix) {
    if (matrix.bidiagonal()) {
      return planOf(Way.BIDIAGONAL, matrix);
    }
    return switch (matrix.storage()) {
      case DENSE -> planDense(matrix);
      case COMPLEX -> dense(matrix);
      case SPARSE -> planParts(matrix, planSparse(matrix, firstCount()));
      case OPERATOR -> lanczos(matrix, firstCount(), Double.POSITIVE_INFINITY);
      case ROWS -> planRows(matrix);
      case COMPLEX_ROWS -> streamsComplex(matrix) ? planOf(Way.STREAM, matrix) : dense(matrix);
      case FACTORED -> planOf(Way.STREAM, matrix);
    };
  }

  /** Returns the plan for a matrix on which Lanczos has run out of its budget. */
  SvdPlan planDirect(MatrixProfile matrix) {
    SvdPlan band = matrix.storage() == Storage.SPARSE ? band(matrix) : null;
    return band != null
        ? band
        : matrix.storage() == Storage.DENSE ? denseOrGram(matrix) : dense(matrix);
  }

  /** Returns the plan for the largest values of a sparse matrix that must not be made dense. */
  SvdPlan planSparseOnly(MatrixProfile matrix) {
    return planParts(matrix, lanczos(matrix, leastKept(matrix), Double.POSITIVE_INFINITY));
  }

  /**
   * Returns the plan for a share that the values of a Lanczos plan have not reached. The count at
   * least doubles, so that all searches together cost a small multiple of the last.
   *
   * @param least the fewest values that could reach it
   */
  SvdPlan planMore(SvdPlan plan, double least) {
    int count = (int) Math.min((double) plan.matrix().order(), Math.max(2.0 * plan.count(), least));
    return planSparse(plan.matrix(), count);
  }

  /** Returns whether the plan for a sparse matrix may depend on its independent blocks. */
  boolean seeksBlocks(MatrixProfile matrix) {
    // Centring couples all rows.
    return allowsLanczos() && !request.centres() && !matrix.bidiagonal() && !isNegligible(matrix);
  }

  /** Returns how many rows and columns a submatrix needs, to have all values that are wanted. */
  int leastKept(MatrixProfile matrix) {
    // No share needs a value of 0, unless that is the only one.
    int wanted = request.hasShare() ? 1 : request.largest();
    return (int) (wanted > 0 ? Math.min(matrix.order(), wanted) : matrix.order());
  }

  /** Returns whether this many rows could stream at all. It is cheap enough to ask for each row. */
  boolean mayStream(long rows, long columns) {
    return rows >= STREAM_ROWS_PER_COLUMN * columns
        && MemoryEstimate.ofHeldRows(rows, columns) > STREAM_BYTES
        && request.reduction() != Reduction.EJML
        && !request.wantsLeft();
  }

  private SvdPlan planDense(MatrixProfile matrix) {
    SvdPlan direct = denseOrGram(matrix);
    double work = workOf(matrix, direct.gram());
    return denseLanczosMayPay(matrix, work)
        ? lanczos(matrix, firstCount(), LANCZOS_FRACTION * work)
        : direct;
  }

  private boolean denseLanczosMayPay(MatrixProfile matrix, double direct) {
    double product = CostModel.ofDenseProduct(matrix.rows(), matrix.columns());
    return !request.hasShare() && lanczosMayPay(matrix, firstCount(), product, direct);
  }

  /** Returns the dense plan for a matrix that is held, with a Gram matrix first if that may pay. */
  private SvdPlan denseOrGram(MatrixProfile matrix) {
    SvdPlan dense = dense(matrix);
    // Principal components need no left vectors, which would add half to their cost.
    Gram gram =
        request.centres() && matrix.rows() >= matrix.columns() ? Gram.PROBED : Gram.PROJECTED;
    return allowsLanczos()
            && !request.hasShare()
            && !isNegligible(matrix)
            && request.largest() <= matrix.order() / ORDER_PER_GRAM_VALUE
            && workOf(matrix, gram) <= GRAM_FRACTION * workOf(matrix, Gram.NONE)
            && memory.coversGram(matrix, gram)
        ? new SvdPlan(Way.DENSE, matrix, dense.dense(), 0, 0, Split.NONE, gram)
        : dense;
  }

  private double workOf(MatrixProfile matrix, Gram gram) {
    return gram == Gram.NONE
        ? CostModel.ofReduction(matrix.rows(), matrix.columns())
        : CostModel.ofGram(
            matrix.rows(), matrix.columns(), request.largest(), gram == Gram.PROJECTED);
  }

  /** Lanczos needs all rows at hand, so rows are held for it as long as they fit. */
  private SvdPlan planRows(MatrixProfile matrix) {
    return mayStream(matrix.rows(), matrix.columns())
            && !(denseLanczosMayPay(matrix, workOf(matrix, Gram.NONE))
                && memory.fits(dense(matrix)))
        ? planOf(Way.STREAM, matrix)
        : planDense(matrix);
  }

  private boolean streamsComplex(MatrixProfile matrix) {
    return !request.wantsVectors()
        && request.reduction() != Reduction.EJML
        && matrix.rows() / COMPLEX_STREAM_ROWS_PER_COLUMN > matrix.columns()
        && matrix.size() > COMPLEX_STREAM_ENTRIES;
  }

  /** Returns the plan that takes a sparse matrix apart if that pays, or else the given one. */
  private SvdPlan planParts(MatrixProfile matrix, SvdPlan whole) {
    if (seeksBlocks(matrix) && matrix.parts().blocks() > 1) {
      return new SvdPlan(Way.LANCZOS, matrix, null, 0, firstCount(), Split.BLOCKS);
    }
    long rows = Math.max(matrix.parts().rows(), leastKept(matrix));
    long columns = Math.max(matrix.parts().columns(), leastKept(matrix));
    // A submatrix of a band need not be one.
    if (!request.allowsAnyRoute()
        || isNegligible(matrix)
        || (double) rows * (double) columns > KEPT_FRACTION * matrix.size()
        || band(matrix) != null) {
      return whole;
    }
    if (allowsLanczos()) {
      return new SvdPlan(Way.LANCZOS, matrix, null, 0, firstCount(), Split.SUBMATRIX);
    }
    return memory.canDensify(dense(MatrixProfile.of(Storage.SPARSE, rows, columns)))
        ? new SvdPlan(Way.DENSE, matrix, null, 0, 0, Split.SUBMATRIX)
        : whole;
  }

  /** A dense plan says that the matrix is made dense, and then planned for as such. */
  private SvdPlan planSparse(MatrixProfile matrix, int count) {
    SvdPlan dense = dense(matrix);
    boolean denseFits = memory.canDensify(dense);
    SvdPlan band = band(matrix);
    if (band == null && !denseFits) {
      return allowsLanczos() ? lanczos(matrix, count, Double.POSITIVE_INFINITY) : dense;
    }
    if (denseFits && matrix.size() < (double) NEARLY_DENSE * (double) matrix.entries()) {
      return dense;
    }
    boolean verySparse =
        !request.hasShare() && matrix.size() > (double) VERY_SPARSE * (double) matrix.entries();
    double direct =
        band != null
            ? CostModel.ofBand(matrix.order(), matrix.diagonals())
            : Math.max(
                verySparse ? LEAST_DENSE_WORK : 0,
                CostModel.ofReduction(matrix.rows(), matrix.columns()));
    double product = CostModel.ofSparseProduct(matrix.entries(), matrix.rows(), matrix.columns());
    if (lanczosMayPay(matrix, count, product, direct)) {
      return lanczos(matrix, count, LANCZOS_FRACTION * direct);
    }
    return band != null ? band : dense;
  }

  private @Nullable SvdPlan band(MatrixProfile matrix) {
    SvdPlan band = planOf(Way.BAND, matrix);
    return matrix.order() > NEGLIGIBLE_ORDER
            && matrix.diagonals() <= matrix.order() / ORDER_PER_DIAGONAL
            && request.allowsAnyRoute()
            && !request.wantsVectors()
            && !request.centres()
            && memory.fits(band)
        ? band
        : null;
  }

  private boolean allowsLanczos() {
    return firstCount() > 0 && request.allowsAnyRoute();
  }

  private int firstCount() {
    return request.hasShare() ? FIRST_COUNT : request.largest();
  }

  private static boolean isNegligible(MatrixProfile matrix) {
    return matrix.size() <= NEGLIGIBLE_ORDER * NEGLIGIBLE_ORDER;
  }

  private static SvdPlan lanczos(MatrixProfile matrix, int count, double budget) {
    return new SvdPlan(
        Way.LANCZOS, matrix, null, budget, (int) Math.min(matrix.order(), count), Split.NONE);
  }

  /** Returns whether the fewest Lanczos steps would keep to their fraction of the direct route. */
  private boolean lanczosMayPay(MatrixProfile matrix, int count, double product, double direct) {
    int k = (int) Math.min(matrix.order(), count);
    int basis = (int) Math.min(matrix.order(), 2L * k + LEAST_STEPS);
    double step = 2 * product + CostModel.ofProjection(basis, (int) matrix.order());
    return allowsLanczos()
        && !isNegligible(matrix)
        && (LEAST_STEPS + LEAST_STEPS_PER_VALUE * k) * step + 2 * CostModel.ofRitz(basis)
            <= LANCZOS_FRACTION * direct;
  }

  private SvdPlan dense(MatrixProfile matrix) {
    return new SvdPlan(
        Way.DENSE,
        matrix,
        matrix.isComplex()
            ? DensePlanner.planComplex(matrix.rows(), matrix.columns(), request.dense())
            : DensePlanner.plan(matrix.rows(), matrix.columns(), request.dense()),
        0,
        0,
        Split.NONE);
  }

  private static SvdPlan planOf(Way way, MatrixProfile matrix) {
    return new SvdPlan(way, matrix, null, 0, 0, Split.NONE);
  }
}
