package dev.svals.solver.internal.spectrum;

import dev.svals.bounds.internal.entries.DoubleEntries;
import dev.svals.bounds.internal.entries.Entries;
import dev.svals.core.internal.arithmetic.Rounding;
import dev.svals.core.internal.arithmetic.Wide;
import dev.svals.core.internal.runtime.Execution;
import dev.svals.core.internal.runtime.Span;
import dev.svals.core.internal.runtime.ThreadTeam;
import dev.svals.solver.internal.counting.Brackets;
import dev.svals.solver.internal.counting.Certifier;
import dev.svals.solver.internal.counting.Multisection;
import dev.svals.solver.internal.counting.Refiner;
import dev.svals.solver.internal.counting.SturmCounter;
import dev.svals.solver.internal.qd.Quantity;
import dev.svals.solver.internal.qd.Tally;
import dev.svals.solver.internal.small.SmallDqds;
import java.util.Arrays;
import java.util.function.DoubleConsumer;
import org.jspecify.annotations.Nullable;

/** One call of the library: finds the selected values, then refines and certifies them. */
public final class SpectrumSearch {
  /**
   * Counting finds one value in about the time that iteration takes for this many, once there are
   * enough to fill the lanes (the "subsets" benchmark).
   */
  private static final int COUNTING_COST = 24;

  /** Up to this many values share the lanes of one count, so they cost as much as one. */
  private static final int FEW = 2;

  /** Above this, only a count can tell whether a value overflows. */
  private static final double NEAR_OVERFLOW = Double.MAX_VALUE * (1 - 0x1p-30);

  private final Entries matrix;
  private final Request request;
  private final ThreadTeam team;
  private final Tally tally = new Tally();
  private @Nullable SturmCounter counter;

  /** Prepares a search on the current thread. */
  public SpectrumSearch(Entries matrix, Request request) {
    this.matrix = matrix;
    this.request = request;
    this.team = new ThreadTeam(request.threads());
  }

  /** Returns how many values round to less than x. */
  public int countBelow(double x) {
    return x > 0 ? counter().countBelow(x, team) : 0;
  }

  /** Returns the selected values. */
  public Solution solve() {
    Span span = span();
    double[] values = isFew(span) ? bisect(span) : iterate(span);
    Brackets enclosures = request.certification() ? enclose(span, values) : null;
    for (int i = 0; i < values.length; i++) {
      values[i] = request.subset().clamp(values[i]);
      if (Double.isInfinite(enclosures == null ? values[i] : enclosures.upper[i])) {
        throw request.quantity().overflow();
      }
    }
    return new Solution(values, size() - span.to(), enclosures, tally);
  }

  private Brackets enclose(Span span, double[] values) {
    Execution execution = execution(request.reports().certifying());
    Wide uncertainty = matrix.uncertainty();
    return uncertainty == null
        ? Certifier.enclose(counter(), span, values, execution)
        : Certifier.encloseReduced(counter(), span, values, uncertainty, execution);
  }

  /** Returns the selected places in the ascending order of all values. */
  private Span span() {
    Subset subset = request.subset();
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
      counter = new SturmCounter(matrix, request.quantity());
    }
    return counter;
  }

  private boolean isFew(Span span) {
    return (long) Math.max(FEW, span.size()) * COUNTING_COST < size();
  }

  private double[] bisect(Span span) {
    Execution solving = execution(request.reports().solving());
    double[] values = Multisection.find(counter(), span, solving);
    Refiner.refine(
        counter(),
        span,
        values,
        request.refinement() ? execution(request.reports().refining()) : solving.part(1, 1));
    return values;
  }

  private double[] iterate(Span span) {
    double promised = request.refinement() ? 0 : Rounding.promised(size());
    Execution solving = execution(request.reports().solving());
    double[] all = iterateIfSmall(solving);
    if (all == null) {
      all = new CheckedIteration(matrix, request, promised, team, tally).run(solving);
    }
    double[] values =
        span.size() == all.length ? all : Arrays.copyOfRange(all, span.from(), span.to());
    if (request.refinement()
        || tally.stalledBlocks > 0
        || (size() > 0 && all[size() - 1] > NEAR_OVERFLOW)) {
      Refiner.refine(counter(), span, values, execution(request.reports().refining()));
    }
    return values;
  }

  /**
   * Returns all values in ascending order, if the matrix and the request suit {@link SmallDqds}.
   */
  private double @Nullable [] iterateIfSmall(Execution execution) {
    int n = size();
    if (n == 0
        || n > SmallDqds.HIGHEST_ORDER
        || !(matrix instanceof DoubleEntries given)
        || given.isWide()
        || given.squared()
        || request.quantity() != Quantity.SINGULAR_VALUE
        || request.scheme().lotkaVolterra()
        || request.scheme().strategy() != null) {
      return null;
    }
    SmallDqds dqds = new SmallDqds();
    System.arraycopy(given.main(), 0, dqds.diagonal, 0, n);
    System.arraycopy(given.off(), 0, dqds.beside, 0, n - 1);
    double[] values = new double[n];
    if (!dqds.solve(n, values)) {
      return null;
    }
    execution.report(1);
    team.checkpoint();
    tally.sweeps = dqds.sweeps();
    tally.passes = dqds.sweeps();
    tally.deflations = n;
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
