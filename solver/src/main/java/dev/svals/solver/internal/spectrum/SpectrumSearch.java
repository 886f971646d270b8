package dev.svals.solver.internal.spectrum;

import dev.svals.bounds.internal.entries.Entries;
import dev.svals.solver.internal.counting.Brackets;
import dev.svals.solver.internal.counting.Certifier;
import dev.svals.solver.internal.counting.Multisection;
import dev.svals.solver.internal.counting.Refiner;
import dev.svals.solver.internal.counting.SturmCounter;
import dev.svals.solver.internal.iteration.Iteration;
import dev.svals.solver.internal.qd.QdArray;
import dev.svals.solver.internal.qd.Tally;
import dev.svals.solver.internal.runtime.Execution;
import dev.svals.solver.internal.runtime.Span;
import dev.svals.solver.internal.runtime.ThreadTeam;
import java.util.Arrays;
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

  /** Up to this order, n·ε/2 is well within the promised error, so no value is sensitive. */
  private static final int INSENSITIVE_ORDER = 40;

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

  /** Returns how many values are less than x. */
  public int countBelow(double x) {
    return x > 0 ? counter().countBelow(x) : 0;
  }

  /** Returns the selected values. */
  public Solution solve() {
    Span span = span();
    double[] values = isFew(span) ? bisect(span) : iterate(span);
    Brackets enclosures =
        request.certification()
            ? Certifier.enclose(counter(), span, values, request.reports().certifying())
            : null;
    for (int i = 0; i < values.length; i++) {
      values[i] = request.subset().clamp(values[i]);
      if (Double.isInfinite(enclosures == null ? values[i] : enclosures.upper[i])) {
        throw request.quantity().overflow();
      }
    }
    return new Solution(values, enclosures, tally);
  }

  /** Returns the selected places in the ascending order of all values. */
  private Span span() {
    Subset subset = request.subset();
    int from = countBelow(subset.low());
    boolean bounded = subset.high() < Double.POSITIVE_INFINITY;
    return subset.take(from, bounded ? Math.max(from, counter().countUpTo(subset.high())) : size());
  }

  private int size() {
    return matrix.order();
  }

  private SturmCounter counter() {
    if (counter == null) {
      counter = new SturmCounter(matrix, request.quantity(), team);
    }
    return counter;
  }

  private boolean isFew(Span span) {
    return (long) Math.max(FEW, span.size()) * COUNTING_COST < size();
  }

  private double[] bisect(Span span) {
    double[] values = Multisection.find(counter(), span, request.reports().solving());
    Refiner.refine(
        counter(), span, values, request.refinement() ? request.reports().refining() : null);
    return values;
  }

  private double[] iterate(Span span) {
    QdArray array = new QdArray(matrix.paddedOrder(), request.quantity());
    Execution execution = new Execution(team, request.reports().solving());
    double[] all = new Iteration(matrix, array, request.scheme(), execution, tally).run();
    boolean refineAll =
        request.refinement()
            || array.isDoubtful()
            || (size() > 0 && all[size() - 1] > NEAR_OVERFLOW);
    if (!refineAll && size() > INSENSITIVE_ORDER) {
      refineSensitive(all, array.distrustedUpTo());
    }
    double[] values = Arrays.copyOfRange(all, span.from(), span.to());
    if (refineAll) {
      Refiner.refine(counter(), span, values, request.reports().refining());
    }
    return values;
  }

  /**
   * Refines the values that the iteration distrusts, and the √n/4 smallest if they are below
   * σ_max/√n. Where entries repeat, their rounding errors all pull one way, and move the k-th
   * smallest value by up to about n·ε/2k, though never by more than a few ε·σ_max.
   */
  private void refineSensitive(double[] all, double distrusted) {
    int zeros = 0;
    while (zeros < size() && all[zeros] == 0) {
      zeros++;
    }
    double root = Math.sqrt(size());
    int end = zeros;
    while (end < Math.min(size(), zeros + (int) root / 4) && all[end] < all[size() - 1] / root) {
      end++;
    }
    while (end < size() && all[end] <= distrusted) {
      end++;
    }
    if (end == zeros) {
      return;
    }
    Span span = new Span(zeros, end);
    double[] smallest = Arrays.copyOfRange(all, span.from(), span.to());
    Refiner.refine(counter(), span, smallest, null);
    System.arraycopy(smallest, 0, all, zeros, smallest.length);
    Arrays.sort(all);
  }
}
