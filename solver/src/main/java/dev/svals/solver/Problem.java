package dev.svals.solver;

import dev.svals.bounds.Bidiagonal;
import dev.svals.bounds.internal.Checks;
import dev.svals.solver.internal.Crew;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** One call of the library: finds the selected values, then refines and certifies them. */
final class Problem {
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

  private final Bidiagonal matrix;
  private final Quantity quantity;
  private final Options options;
  private final Policy.Factory policies;
  private final Crew crew;
  private final Statistics statistics = new Statistics();
  private @Nullable Counter counter;

  Problem(Bidiagonal matrix, Quantity quantity, Options options) {
    this(matrix, quantity, options, Policy.STANDARD);
  }

  Problem(Bidiagonal matrix, Quantity quantity, Options options, Policy.Factory policies) {
    this.policies = policies;
    this.matrix = Checks.requirePresent(matrix, "matrix");
    this.quantity = quantity;
    this.options = Checks.requirePresent(options, "options");
    this.crew = new Crew(options.threads());
  }

  int size() {
    return matrix.order();
  }

  Counter counter() {
    if (counter == null) {
      counter = new Counter(matrix, quantity, crew);
    }
    return counter;
  }

  Spectrum solve() {
    Span span = options.selection().span(this);
    double[] values = isFew(span) ? bisect(span) : iterate(span);
    Brackets enclosures =
        options.certification()
            ? Certifier.enclose(counter(), span, values, options.progress())
            : null;
    for (int i = 0; i < values.length; i++) {
      values[i] = options.selection().clamp(values[i]);
      if (Double.isInfinite(enclosures == null ? values[i] : enclosures.upper[i])) {
        throw quantity.overflow();
      }
    }
    return new Spectrum(values, enclosures, statistics);
  }

  private boolean isFew(Span span) {
    return (long) Math.max(FEW, span.size()) * COUNTING_COST < size();
  }

  private double[] bisect(Span span) {
    double[] values = Multisection.find(counter(), span, options.progress());
    Refiner.refine(counter(), span, values, options.refinement() ? options.progress() : null);
    return values;
  }

  private double[] iterate(Span span) {
    Iteration iteration = new Iteration(matrix, quantity, options, crew, statistics, policies);
    double[] all = iteration.run();
    boolean refineAll =
        options.refinement()
            || iteration.isDoubtful()
            || (size() > 0 && all[size() - 1] > NEAR_OVERFLOW);
    if (!refineAll && size() > INSENSITIVE_ORDER) {
      refineSensitive(all, iteration.distrustedUpTo());
    }
    double[] values = Arrays.copyOfRange(all, span.from(), span.to());
    if (refineAll) {
      Refiner.refine(counter(), span, values, options.progress());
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
