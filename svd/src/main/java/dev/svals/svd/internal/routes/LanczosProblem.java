package dev.svals.svd.internal.routes;

import dev.svals.core.internal.arithmetic.Wide;
import dev.svals.sparse.internal.lanczos.LargestTriplets;
import dev.svals.sparse.internal.lanczos.NoConvergence;
import dev.svals.sparse.internal.matrices.Operator;
import dev.svals.svd.internal.centring.Centring;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** A matrix whose largest values come from block Lanczos, unless that runs out of its budget. */
final class LanczosProblem extends Problem {
  /**
   * A matrix as Lanczos and the result need it.
   *
   * @param norm its Frobenius norm
   */
  record Subject(Supplier<Operator> operator, Supplier<Wide> norm, @Nullable Centring centring) {}

  private final SvdPlan plan;
  private final Subject subject;
  private final Supplier<Problem> direct;
  private @Nullable Problem instead;

  /** Takes a source of the direct route, which asks the planner again. */
  LanczosProblem(SvdPlan plan, Subject subject, Supplier<Problem> direct, SvdRequest request) {
    super(plan.matrix().rows(), (int) plan.matrix().columns(), request);
    this.plan = plan;
    this.subject = subject;
    this.direct = direct;
  }

  @Override
  public Way way() {
    return instead == null ? Way.LANCZOS : instead.way();
  }

  @Override
  public boolean isSparse() {
    return instead == null
        ? plan.matrix().storage() == MatrixProfile.Storage.SPARSE
        : instead.isSparse();
  }

  @Override
  public @Nullable Centring centring() {
    return subject.centring;
  }

  @Override
  public SvdResult solve() {
    try {
      return new SvdResult(
          this,
          LargestTriplets.find(
              subject.operator.get(), request.largest(), request.options(), plan.budget()),
          subject.norm);
    } catch (NoConvergence slow) {
      if (plan.budget() == Double.POSITIVE_INFINITY) {
        throw slow;
      }
      instead = direct.get();
      return instead.solve().after("block Lanczos, abandoned");
    }
  }
}
