package dev.svals.svd.internal.routes;

import dev.svals.bounds.Bidiagonal;
import dev.svals.dense.internal.vectors.Triplets;
import dev.svals.solver.SingularValues;
import dev.svals.solver.Spectrum;

/** A problem on a route that leads to a bidiagonal matrix with all of its values. */
public abstract class ReducedProblem extends Problem {
  ReducedProblem(long rows, int columns, SvdRequest question) {
    super(rows, columns, question);
  }

  /** Returns that matrix. */
  public abstract Bidiagonal bidiagonal();

  /** Returns the values that are wanted with their vectors. */
  abstract Triplets decompose();

  /** Returns the same as an answer. */
  SvdResult withVectors() {
    return new SvdResult(this, decompose(), null);
  }

  @Override
  public final SvdResult solve() {
    return question.wantsVectors() ? withVectors() : new SvdResult(this, values(), null);
  }

  private Triplets values() {
    Bidiagonal reduced = bidiagonal();
    Spectrum spectrum = SingularValues.solve(reduced, question.options());
    return new Triplets(rows(), columns(), spectrum.values(), null, null, spectrum, reduced);
  }
}
