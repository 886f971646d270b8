package dev.svals.svd.internal.routes;

import dev.svals.dense.internal.driver.BidiagonalForm;
import dev.svals.dense.internal.driver.Bidiagonalizer;
import dev.svals.dense.internal.driver.Decomposer;
import dev.svals.dense.internal.driver.DenseRequest;
import dev.svals.dense.internal.driver.Triplets;
import dev.svals.dense.internal.matrix.View;
import dev.svals.svd.internal.centring.Centring;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A real matrix that is held whole, and reduced. */
final class DenseProblem extends ReducedProblem {
  private final View matrix;
  private final @Nullable Centring centring;
  private final Way way;
  private final SvdPlan.Gram gram;

  /** Takes the matrix with the centring applied, if there is one. */
  DenseProblem(View matrix, @Nullable Centring centring, SvdPlan plan, SvdRequest request) {
    super(matrix.rows(), matrix.columns(), request);
    this.matrix = matrix;
    this.centring = centring;
    way = plan.way();
    gram = plan.gram();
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
  public SvdResult solve() {
    if (gram == SvdPlan.Gram.NONE) {
      return super.solve();
    }
    Triplets found = new GramTriplets(matrix, request).find(gram == SvdPlan.Gram.PROJECTED);
    if (found == null) {
      return super.solve().of(this, List.of("Gram matrix, abandoned"));
    }
    DenseRequest.execution(request.options()).report(1);
    return new SvdResult(this, found, centring == null ? matrix::norm : centring::norm);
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
