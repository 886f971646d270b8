package dev.svals.svd.internal.routes;

import dev.svals.bounds.Bidiagonal;
import dev.svals.dense.internal.matrix.Structure;
import dev.svals.dense.internal.matrix.View;
import dev.svals.dense.internal.reduction.Route;
import dev.svals.dense.internal.vectors.Decomposer;
import dev.svals.dense.internal.vectors.Triplets;
import dev.svals.svd.internal.columns.Centring;
import org.jspecify.annotations.Nullable;

/** A real matrix that is held whole. */
final class DenseProblem extends ReducedProblem {
  private final View matrix;
  private final @Nullable Centring centring;
  private final boolean bidiagonal;

  /** Takes the matrix as it was given, and centres it if that is wanted. */
  DenseProblem(View given, Question question) {
    super(given.rows(), given.columns(), question);
    centring =
        question.centres()
            ? question.accept(Centring.of(given, question.standardizes(), question.newTeam()))
            : null;
    matrix = centring == null ? given : centring.apply(given);
    bidiagonal = Structure.shapeOf(matrix).holds();
  }

  @Override
  public Way way() {
    return bidiagonal ? Way.BIDIAGONAL : Way.DENSE;
  }

  @Override
  public @Nullable Centring centring() {
    return centring;
  }

  @Override
  public Bidiagonal bidiagonal() {
    return question
        .route()
        .under(question.options())
        .reduce(matrix, Route.execution(question.options()));
  }

  @Override
  Triplets decompose() {
    return Decomposer.decompose(matrix, question.route(), question.options(), question.wantsLeft());
  }
}
