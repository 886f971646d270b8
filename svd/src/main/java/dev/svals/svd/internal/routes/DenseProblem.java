package dev.svals.svd.internal.routes;

import dev.svals.bounds.Bidiagonal;
import dev.svals.core.internal.arithmetic.Wide;
import dev.svals.dense.internal.kernels.Norms;
import dev.svals.dense.internal.matrix.Structure;
import dev.svals.dense.internal.matrix.View;
import dev.svals.dense.internal.reduction.Route;
import dev.svals.dense.internal.vectors.Decomposer;
import dev.svals.dense.internal.vectors.Triplets;
import dev.svals.sparse.internal.operators.DenseOperator;
import dev.svals.sparse.internal.operators.Work;
import dev.svals.svd.internal.columns.Centring;
import org.jspecify.annotations.Nullable;

/** A real matrix that is held whole. */
final class DenseProblem extends ReducedProblem {
  private final View matrix;
  private final @Nullable Centring centring;
  private final boolean bidiagonal;

  /** Takes the matrix as it was given, and centres it if that is wanted. */
  DenseProblem(View given, SvdRequest question) {
    super(given.rows(), given.columns(), question);
    centring =
        question.centres()
            ? question.accept(Centring.of(given, question.standardizes(), question.newTeam()))
            : null;
    matrix = centring == null ? given : centring.apply(given);
    bidiagonal = Structure.shapeOf(matrix).holds();
  }

  /** Returns this problem, or Lanczos steps that give way to it where they may be quicker. */
  Problem orLanczos() {
    if (bidiagonal || !LanczosProblem.mayPay(question, rows(), columns())) {
      return this;
    }
    return new LanczosProblem(
        matrix.rows(),
        columns(),
        new LanczosProblem.Subject(() -> new DenseOperator(matrix), this::norm, centring, false),
        new LanczosProblem.Fallback(() -> this, Work.ofReduction(rows(), columns())),
        question);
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

  private Wide norm() {
    if (centring != null) {
      return centring.norm();
    }
    double[] row = new double[columns()];
    Wide squares = Wide.ZERO;
    for (int i = 0; i < matrix.rows(); i++) {
      matrix.copy(i, 0, row.length, row, 0);
      squares = squares.plus(Norms.wide(row, 0, row.length).squared());
    }
    return squares.high() == 0 ? squares : squares.root();
  }
}
