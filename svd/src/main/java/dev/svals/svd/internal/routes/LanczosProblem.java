package dev.svals.svd.internal.routes;

import dev.svals.core.internal.arithmetic.Wide;
import dev.svals.sparse.internal.lanczos.LargestTriplets;
import dev.svals.sparse.internal.lanczos.NoConvergence;
import dev.svals.sparse.internal.operators.Operator;
import dev.svals.sparse.internal.operators.Work;
import dev.svals.svd.internal.columns.Centring;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** A matrix of which Lanczos steps find the largest values, unless they prove too slow. */
final class LanczosProblem extends Problem {
  /**
   * The steps may take this share of the other route's work, so that both stay below twice that.
   */
  private static final double SHARE_OF_WORK = 0.6;

  /**
   * The fewest steps that data with a clear gap takes: so many, and so many more for each value.
   */
  private static final int LEAST_STEPS = 18;

  private static final double LEAST_STEPS_PER_VALUE = 1.2;

  /**
   * A matrix as the steps and the answer need it.
   *
   * @param norm its Frobenius norm
   */
  record Subject(
      Supplier<Operator> operator,
      Supplier<Wide> norm,
      @Nullable Centring centring,
      boolean sparse) {}

  /** The route to all values, and its work. */
  record Fallback(Supplier<Problem> problem, double work) {}

  private final Subject subject;
  private final @Nullable Fallback fallback;
  private @Nullable Problem instead;

  LanczosProblem(
      int rows, int columns, Subject subject, @Nullable Fallback fallback, SvdRequest question) {
    super(rows, columns, question);
    this.subject = subject;
    this.fallback = fallback;
  }

  /** Returns whether the steps for a question could be done in their share of some other work. */
  static boolean mayPay(SvdRequest question, double product, long order, double otherWork) {
    if (question.largest() == 0 || !question.allowsAnyRoute()) {
      return false;
    }
    int k = (int) Math.min(order, question.largest());
    int size = (int) Math.min(order, 2L * k + LEAST_STEPS);
    double step = 2 * product + Work.ofProjection(size, (int) order);
    return (LEAST_STEPS + LEAST_STEPS_PER_VALUE * k) * step + 2 * Work.ofRitz(size)
        <= SHARE_OF_WORK * otherWork;
  }

  /** The same for a dense matrix and its reduction. */
  static boolean mayPay(SvdRequest question, long rows, long columns) {
    return mayPay(
        question,
        Work.ofDenseProduct(rows, columns),
        Math.min(rows, columns),
        Work.ofReduction(rows, columns));
  }

  @Override
  public Way way() {
    return instead == null ? Way.LANCZOS : instead.way();
  }

  @Override
  public boolean isSparse() {
    return instead == null ? subject.sparse : instead.isSparse();
  }

  @Override
  public @Nullable Centring centring() {
    return subject.centring;
  }

  @Override
  public SvdResult solve() {
    double budget = fallback == null ? Double.POSITIVE_INFINITY : SHARE_OF_WORK * fallback.work;
    try {
      return new SvdResult(
          this,
          LargestTriplets.find(
              subject.operator.get(), question.largest(), question.options(), budget),
          subject.norm);
    } catch (NoConvergence slow) {
      if (fallback == null) {
        throw slow;
      }
      instead = fallback.problem.get();
      return instead.solve();
    }
  }
}
