package dev.svals.svd.internal.routes;

import dev.svals.bounds.Bidiagonal;
import dev.svals.dense.internal.reduction.Reduced;
import dev.svals.dense.internal.vectors.Decomposer;
import dev.svals.dense.internal.vectors.Triplets;
import java.util.function.Supplier;

/** A matrix that is bidiagonal as it is; or a band or a complex stream, which have only values. */
final class BidiagonalProblem extends ReducedProblem {
  private final Supplier<Bidiagonal> form;
  private final Way way;

  /** Whether the upper bidiagonal matrix is its transpose. */
  private final boolean transposed;

  BidiagonalProblem(
      long rows,
      int columns,
      Supplier<Bidiagonal> form,
      Way way,
      boolean transposed,
      SvdRequest question) {
    super(rows, columns, question);
    this.form = form;
    this.way = way;
    this.transposed = transposed;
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
  public Bidiagonal bidiagonal() {
    return form.get();
  }

  @Override
  Triplets decompose() {
    Reduced reduced = Reduced.of(bidiagonal(), transposed);
    return new Decomposer(reduced, (int) rows(), columns(), question.options())
        .run(reduced.bidiagonal(), question.wantsLeft());
  }
}
