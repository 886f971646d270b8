package dev.svals.svd.internal.routes;

import dev.svals.dense.internal.driver.BidiagonalForm;
import dev.svals.dense.internal.driver.Bidiagonalizer;
import dev.svals.dense.internal.driver.Decomposer;
import dev.svals.dense.internal.driver.Triplets;
import dev.svals.dense.internal.matrix.View;
import dev.svals.svd.internal.centring.Centring;
import org.jspecify.annotations.Nullable;

/** A real matrix that is held whole, and reduced. */
final class DenseProblem extends ReducedProblem {
  private final View matrix;
  private final @Nullable Centring centring;
  private final Way way;

  /** Takes the matrix with the centring applied, if there is one. */
  DenseProblem(View matrix, @Nullable Centring centring, Way way, SvdRequest request) {
    super(matrix.rows(), matrix.columns(), request);
    this.matrix = matrix;
    this.centring = centring;
    this.way = way;
  }

  @Override
  public Way way() {
    return way;
  }

  @Override
  public @Nullable Centring centring() {
    return centring;
  }

  @Override
  BidiagonalForm reduce() {
    return Bidiagonalizer.reduce(matrix, request.dense());
  }

  @Override
  Triplets decompose() {
    return Decomposer.decompose(matrix, request.dense());
  }
}
