package dev.svals.svd.internal.routes;

import dev.svals.dense.internal.driver.BidiagonalForm;
import dev.svals.dense.internal.driver.ComplexBidiagonalizer;
import dev.svals.dense.internal.driver.ComplexDecomposer;
import dev.svals.dense.internal.driver.ComplexTriplets;
import dev.svals.dense.internal.driver.Triplets;
import dev.svals.dense.internal.matrix.ComplexBidiagonal;
import java.util.Arrays;
import java.util.Objects;
import java.util.function.Supplier;
import org.ejml.data.ZMatrixRMaj;

/** A complex matrix that is held whole, or as its two diagonals. */
final class ComplexProblem extends ReducedProblem {
  private final Way way;
  private final Supplier<BidiagonalForm> form;
  private final Supplier<ComplexTriplets> triplets;

  ComplexProblem(ZMatrixRMaj matrix, SvdRequest request) {
    super(matrix.numRows, matrix.numCols, request);
    way = Way.DENSE;
    form = () -> ComplexBidiagonalizer.reduce(matrix, request.dense());
    triplets = () -> ComplexDecomposer.decompose(matrix, request.dense());
  }

  ComplexProblem(int rows, int columns, ComplexBidiagonal matrix, SvdRequest request) {
    super(rows, columns, request);
    way = Way.BIDIAGONAL;
    form = () -> BidiagonalForm.of(matrix.moduli(), false);
    triplets = () -> ComplexDecomposer.decompose(matrix, rows, columns, request.dense());
  }

  @Override
  public Way way() {
    return way;
  }

  @Override
  BidiagonalForm reduce() {
    return form.get();
  }

  @Override
  Triplets decompose() {
    return triplets.get().real();
  }

  @Override
  SvdResult withVectors() {
    return new ComplexResult(triplets.get());
  }

  /** A result whose matrices are complex. */
  private final class ComplexResult extends SvdResult {
    private final ComplexTriplets found;

    ComplexResult(ComplexTriplets found) {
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
      new MemoryEstimate(request).requireForNullSpace(columns(), rank(tolerance), true);
      return found.nullSpace(rank(tolerance));
    }
  }
}
