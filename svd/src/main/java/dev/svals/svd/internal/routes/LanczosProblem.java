package dev.svals.svd.internal.routes;

import dev.svals.core.internal.arithmetic.Wide;
import dev.svals.sparse.internal.lanczos.LargestTriplets;
import dev.svals.sparse.internal.lanczos.NoConvergence;
import dev.svals.sparse.internal.matrices.Operator;
import dev.svals.svd.internal.centring.Centring;
import java.util.List;
import java.util.Objects;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * A matrix whose largest values come from block Lanczos, unless that runs out of its budget. For a
 * share, the search goes on to more values as long as the planner says so.
 */
final class LanczosProblem extends Problem {
  /**
   * A matrix as Lanczos and the result need it.
   *
   * @param norm its Frobenius norm, if that can be had
   * @param floor unless it is 0, values that do not exceed it are not needed
   */
  record Subject(
      Supplier<Operator> operator,
      @Nullable Supplier<Wide> norm,
      @Nullable Centring centring,
      double floor) {}

  private final SvdPlan plan;
  private final Subject subject;
  private final @Nullable Supplier<Problem> direct;
  private @Nullable Problem instead;

  /** Takes a source of the direct route, which asks the planner again, if there is one. */
  LanczosProblem(
      SvdPlan plan, Subject subject, @Nullable Supplier<Problem> direct, SvdRequest request) {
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
    SvdResult found = search();
    if (found != null) {
      return found;
    }
    instead = Objects.requireNonNull(direct).get();
    return instead.solve().of(instead, List.of("block Lanczos, abandoned"));
  }

  /** Returns the result, or null if the direct route is to take over. */
  private @Nullable SvdResult search() {
    LargestTriplets search =
        new LargestTriplets(subject.operator.get(), request.options(), plan.budget());
    try {
      for (SvdPlan next = plan; next.way() == Way.LANCZOS; ) {
        int count = next.count();
        SvdResult result = new SvdResult(this, search.find(count, subject.floor), subject.norm);
        if (result.countForShare() <= count || count == plan.matrix().order()) {
          return result;
        }
        // No later value has a larger share than the last one.
        double missing = request.share() - result.cumulativeShares()[count - 1];
        next = new SvdPlanner(request).planMore(next, count + missing / result.shares()[count - 1]);
        if (next.way() == Way.LANCZOS) {
          new MemoryEstimate(request).require(next, "");
        }
      }
    } catch (NoConvergence slow) {
      if (plan.budget() == Double.POSITIVE_INFINITY) {
        throw slow;
      }
    }
    return null;
  }
}
