package dev.svals.svd.internal.routes;

import dev.svals.dense.internal.driver.BidiagonalForm;
import dev.svals.dense.internal.driver.Decomposer;
import dev.svals.dense.internal.driver.Triplets;
import java.util.function.Supplier;

/** A matrix that is bidiagonal as it is; or a band or a complex stream, which have only values. */
final class BidiagonalProblem extends ReducedProblem {
  private final Supplier<BidiagonalForm> form;
  private final Way way;

  BidiagonalProblem(
      long rows, int columns, Supplier<BidiagonalForm> form, Way way, SvdRequest request) {
    super(rows, columns, request);
    this.form = form;
    this.way = way;
  }

  @Override
  public Way way() {
    return way;
  }

  @Override
  public boolean isSparse() {
    return way == Way.BAND;
  }

  @Override
  BidiagonalForm reduce() {
    return form.get();
  }

  @Override
  Triplets decompose() {
    BidiagonalForm reduced = reduce();
    return new Decomposer(reduced, (int) rows(), columns(), request.options())
        .run(reduced, request.wantsLeft());
  }
}
