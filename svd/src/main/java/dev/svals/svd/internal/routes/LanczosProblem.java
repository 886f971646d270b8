package dev.svals.svd.internal.routes;

import dev.svals.bounds.internal.arithmetic.Wide;
import dev.svals.dense.internal.kernels.Norms;
import dev.svals.sparse.internal.lanczos.LargestTriplets;
import dev.svals.sparse.internal.operators.CompressedLines;
import dev.svals.sparse.internal.operators.Operator;
import dev.svals.sparse.internal.operators.SparseOperator;
import dev.svals.svd.internal.columns.CentredOperator;
import dev.svals.svd.internal.columns.Centring;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** A sparse matrix of which Lanczos steps find the largest values. */
final class LanczosProblem extends Problem {
  private final CompressedLines lines;
  private final @Nullable Centring centring;
  private final Supplier<@Nullable Problem> otherwise;
  private @Nullable Problem fallback;

  /**
   * Takes the columns of a matrix without repeated entries.
   *
   * @param otherwise the route to take if the steps do not converge, where there is one
   */
  LanczosProblem(
      CompressedLines lines, int rows, Question question, Supplier<@Nullable Problem> otherwise) {
    super(rows, lines.count(), question);
    this.lines = lines;
    this.otherwise = otherwise;
    centring =
        question.centres()
            ? question.accept(Centring.of(lines, rows, question.standardizes()))
            : null;
  }

  @Override
  public Way way() {
    return fallback == null ? Way.LANCZOS : fallback.way();
  }

  @Override
  public boolean isSparse() {
    return fallback == null || fallback.isSparse();
  }

  @Override
  public @Nullable Centring centring() {
    return centring;
  }

  @Override
  public Answer solve() {
    Operator operator =
        centring == null
            ? new SparseOperator(lines, (int) rows())
            : new CentredOperator(lines, (int) rows(), centring);
    try {
      return new Answer(
          this,
          LargestTriplets.find(
              operator, question.largest(), question.options(), question.wantsVectors()),
          this::norm);
    } catch (LargestTriplets.NoConvergence slow) {
      fallback = otherwise.get();
      if (fallback == null) {
        throw slow;
      }
      return fallback.solve();
    }
  }

  private Wide norm() {
    return centring == null ? Norms.wide(lines.values(), 0, lines.entries()) : centring.norm();
  }
}
