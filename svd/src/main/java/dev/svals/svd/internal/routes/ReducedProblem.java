package dev.svals.svd.internal.routes;

import dev.svals.bounds.Bidiagonal;
import dev.svals.dense.internal.driver.BidiagonalForm;
import dev.svals.dense.internal.driver.Triplets;

/** A problem on a route that leads to a bidiagonal matrix with all of its values. */
public abstract class ReducedProblem extends Problem {
  ReducedProblem(long rows, int columns, SvdRequest request) {
    super(rows, columns, request);
  }

  /** Returns the bidiagonal form. */
  public final Bidiagonal bidiagonal() {
    return reduce().bidiagonal();
  }

  /** Returns the bidiagonal form with the steps that led to it. */
  abstract BidiagonalForm reduce();

  /** Returns the values that are wanted with their vectors. */
  abstract Triplets decompose();

  /** Returns those triplets as a result. */
  SvdResult withVectors() {
    return new SvdResult(this, decompose(), null);
  }

  @Override
  public SvdResult solve() {
    return request.wantsVectors()
        ? withVectors()
        : new SvdResult(
            this, Triplets.ofValues(rows(), columns(), reduce(), request.options()), null);
  }
}
