package dev.svals.svd.internal.routes;

import dev.svals.dense.internal.driver.DensePlan;
import org.jspecify.annotations.Nullable;

/**
 * The route that the {@link SvdPlanner} has chosen for a matrix.
 *
 * @param dense the plan of the dense route, if that is the one
 * @param budget the work after which Lanczos is abandoned for the direct route; infinite if there
 *     is none, and 0 on the other routes
 * @param count how many values Lanczos seeks next
 * @param split how a sparse matrix is taken apart first. Each part then gets a plan of its own
 */
record SvdPlan(
    Problem.Way way,
    MatrixProfile matrix,
    @Nullable DensePlan dense,
    double budget,
    int count,
    Split split,
    Gram gram) {

  /** Whether the dense route first tries a Gram matrix, and how the result is checked. */
  enum Gram {
    NONE,
    /** By an estimate of the backward error, so that the values need no left vectors. */
    PROBED,
    /** By the residuals after a Rayleigh–Ritz step. */
    PROJECTED
  }

  /** Returns a plan without a Gram matrix. */
  SvdPlan(
      Problem.Way way,
      MatrixProfile matrix,
      @Nullable DensePlan dense,
      double budget,
      int count,
      Split split) {
    this(way, matrix, dense, budget, count, split, Gram.NONE);
  }

  /** The parts of a sparse matrix that are solved. */
  enum Split {
    /** The whole matrix. */
    NONE,
    /** The submatrix without empty rows and columns. */
    SUBMATRIX,
    /** The independent blocks of that. */
    BLOCKS
  }
}
