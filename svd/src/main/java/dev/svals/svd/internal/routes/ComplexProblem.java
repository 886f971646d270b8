package dev.svals.svd.internal.routes;

import dev.svals.bounds.Bidiagonal;
import dev.svals.dense.internal.complex.ComplexBidiagonal;
import dev.svals.dense.internal.reduction.ComplexRoute;
import dev.svals.dense.internal.vectors.ComplexDecomposer;
import dev.svals.dense.internal.vectors.ComplexTriplets;
import dev.svals.dense.internal.vectors.Triplets;
import java.util.Arrays;
import java.util.Objects;
import java.util.function.Supplier;
import org.ejml.data.ZMatrixRMaj;

/** A complex matrix that is held whole, or as its two diagonals. */
final class ComplexProblem extends ReducedProblem {
  private final Way way;
  private final Supplier<Bidiagonal> form;
  private final Supplier<ComplexTriplets> triplets;

  ComplexProblem(ZMatrixRMaj matrix, SvdRequest question) {
    super(matrix.numRows, matrix.numCols, question);
    way = Way.DENSE;
    form = () -> ComplexRoute.reduce(matrix, question.route(), question.options());
    triplets =
        () ->
            ComplexDecomposer.decompose(
                matrix, question.route(), question.options(), question.wantsLeft());
  }

  ComplexProblem(int rows, int columns, ComplexBidiagonal matrix, SvdRequest question) {
    super(rows, columns, question);
    way = Way.BIDIAGONAL;
    form = matrix::moduli;
    triplets =
        () ->
            ComplexDecomposer.decompose(
                matrix, rows, columns, question.options(), question.wantsLeft());
  }

  @Override
  public Way way() {
    return way;
  }

  @Override
  public Bidiagonal bidiagonal() {
    return form.get();
  }

  @Override
  Triplets decompose() {
    return triplets.get().real();
  }

  @Override
  SvdResult withVectors() {
    return new ComplexAnswer(triplets.get());
  }

  /** An answer whose matrices are complex. */
  private final class ComplexAnswer extends SvdResult {
    private final ComplexTriplets found;

    ComplexAnswer(ComplexTriplets found) {
      super(ComplexProblem.this, found.real(), null);
      this.found = found;
    }

    @Override
    public ZMatrixRMaj left() {
      return Objects.requireNonNull(found.u());
    }

    @Override
    public ZMatrixRMaj right() {
      return found.v();
    }

    @Override
    public ZMatrixRMaj scores() {
      ZMatrixRMaj scores = left().copy();
      double[] values = values();
      Arrays.setAll(scores.data, k -> scores.data[k] * values[k / 2 % values.length] + 0.0);
      return scores;
    }

    @Override
    public ZMatrixRMaj nullSpace(double tolerance) {
      new MemoryEstimate(question).requireForNullSpace(columns(), rank(tolerance), true);
      return found.nullSpace(rank(tolerance));
    }
  }
}
