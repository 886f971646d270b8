package dev.svals.solver.internal.driver;

import dev.svals.bounds.internal.entries.DoubleEntries;
import dev.svals.bounds.internal.entries.Entries;
import dev.svals.core.internal.arithmetic.Rounding;
import dev.svals.core.internal.arithmetic.Wide;
import dev.svals.core.internal.runtime.Execution;
import dev.svals.core.internal.runtime.Span;
import dev.svals.core.internal.runtime.ThreadTeam;
import dev.svals.solver.internal.bisection.Brackets;
import dev.svals.solver.internal.bisection.Certifier;
import dev.svals.solver.internal.bisection.Multisection;
import dev.svals.solver.internal.bisection.Refiner;
import dev.svals.solver.internal.bisection.SturmCounter;
import dev.svals.solver.internal.iteration.IterationScheme;
import dev.svals.solver.internal.plan.SmallDqds;
import dev.svals.solver.internal.plan.SolverPlan;
import dev.svals.solver.internal.plan.SolverPlan.Algorithm;
import dev.svals.solver.internal.plan.SolverPlanner;
import dev.svals.solver.internal.plan.SolverRequest;
import dev.svals.solver.internal.qd.Quantity;
import dev.svals.solver.internal.qd.TracedPass;
import dev.svals.solver.internal.qd.WorkCounters;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.DoubleConsumer;
import org.jspecify.annotations.Nullable;

/**
 * The driver of one call: it asks the {@link SolverPlanner} for a route and carries it out.
 * LAPACK's counterparts are DLASQ1 for all values, and DSTEBZ for a few.
 */
public final class SpectrumDriver {

  private final Entries matrix;
  private final DriverOptions options;
  private final ThreadTeam team;
  private final WorkCounters work = new WorkCounters();
  private @Nullable SturmCounter counter;

  /** Prepares a call on the current thread. */
  public SpectrumDriver(Entries matrix, DriverOptions options) {
    this.matrix = matrix;
    this.options = options;
    this.team = new ThreadTeam(options.threads());
  }

  /** Returns how many values round to less than x. */
  public int countBelow(double x) {
    return x > 0 ? counter().countBelow(x, team) : 0;
  }

  /** Returns the selected values. */
  public Solution solve() {
    Span span = span();
    SolverPlan plan = SolverPlanner.plan(describe(span));
    double[] values;
    if (plan.algorithm() == Algorithm.BISECTION) {
      values = bisect(span, plan);
    } else {
      double[] all = plan.algorithm() == Algorithm.SMALL_DQDS ? smallDqds() : iterate(plan);
      if (all == null) {
        plan = SolverPlanner.afterSmallDqdsDeclined(plan);
        all = iterate(plan);
      }
      plan =
          SolverPlanner.afterIteration(
              plan, work.stalledBlocks > 0, size() == 0 ? 0 : all[size() - 1]);
      values = span.size() == all.length ? all : Arrays.copyOfRange(all, span.from(), span.to());
      if (plan.refinement()) {
        Refiner.refine(counter(), span, values, execution(options.refining()));
      }
    }
    Brackets enclosures = plan.certification() ? enclose(span, values) : null;
    for (int i = 0; i < values.length; i++) {
      values[i] = options.subset().clamp(values[i]);
      if (Double.isInfinite(enclosures == null ? values[i] : enclosures.upper[i])) {
        throw options.quantity().overflow();
      }
    }
    return new Solution(values, size() - span.to(), enclosures, work, plan);
  }

  private Brackets enclose(Span span, double[] values) {
    Execution execution = execution(options.certifying());
    Wide uncertainty = matrix.uncertainty();
    return uncertainty == null
        ? Certifier.enclose(counter(), span, values, execution)
        : Certifier.encloseReduced(counter(), span, values, uncertainty, execution);
  }

  /** Returns the indices of the selected values, in the ascending order of all. */
  private Span span() {
    Subset subset = options.subset();
    int from = countBelow(subset.low());
    boolean bounded = subset.high() < Double.POSITIVE_INFINITY;
    return subset.take(
        from, bounded ? Math.max(from, countBelow(Math.nextUp(subset.high()))) : size());
  }

  private int size() {
    return matrix.order();
  }

  private SturmCounter counter() {
    if (counter == null) {
      counter = new SturmCounter(matrix, options.quantity());
    }
    return counter;
  }

  private SolverRequest describe(Span span) {
    boolean doubleEntries =
        options.quantity() == Quantity.SINGULAR_VALUE
            && matrix instanceof DoubleEntries given
            && !given.isWide()
            && !given.squared();
    return new SolverRequest(
        size(),
        span.size(),
        options.mdlvs(),
        options.strategy() == null,
        doubleEntries,
        options.refinement(),
        options.certification());
  }

  private double[] bisect(Span span, SolverPlan plan) {
    Execution solving = execution(options.solving());
    double[] values = Multisection.find(counter(), span, solving);
    Refiner.refine(
        counter(),
        span,
        values,
        plan.refinement() ? execution(options.refining()) : solving.part(1, 1));
    return values;
  }

  /** Returns all values in ascending order. */
  private double[] iterate(SolverPlan plan) {
    double promised = plan.refinement() ? 0 : Rounding.promised(size());
    IterationScheme scheme =
        new IterationScheme(plan.algorithm() == Algorithm.MDLVS, options.strategy());
    return new CheckedIteration(
            matrix, options.quantity(), scheme, promised, team, work, options.listener())
        .run(execution(options.solving()));
  }

  /** Returns all values in ascending order, or null if {@link SmallDqds} declines the matrix. */
  private double @Nullable [] smallDqds() {
    int n = size();
    DoubleEntries given = (DoubleEntries) matrix;
    SmallDqds dqds = new SmallDqds();
    System.arraycopy(given.main(), 0, dqds.diagonal, 0, n);
    System.arraycopy(given.off(), 0, dqds.superdiagonal, 0, n - 1);
    double[] values = new double[n];
    Consumer<TracedPass> listener = options.listener();
    // The passes of an attempt that is declined are neither counted nor traced.
    List<TracedPass> passes = new ArrayList<>();
    dqds.passes = listener == null ? null : passes;
    if (!dqds.solve(n, values)) {
      return null;
    }
    if (listener != null) {
      passes.forEach(listener);
    }
    team.checkpoint();
    options.solving().accept(1);
    team.checkpoint();
    work.sweeps = dqds.sweeps();
    work.passes = dqds.sweeps();
    work.deflations = n;
    double[] ascending = new double[n];
    for (int i = 0; i < n; i++) {
      ascending[i] = values[n - 1 - i];
    }
    return ascending;
  }

  private Execution execution(DoubleConsumer progress) {
    return new Execution(team, progress);
  }
}
