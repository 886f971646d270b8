package dev.svals.solver.internal.driver;

import dev.svals.core.internal.runtime.Span;

/** At most so many of the values from low to high, taken from the top or from the bottom. */
public record Subset(int count, boolean fromTop, double low, double high) {
  /** Keeps rounding from putting a selected value outside the range. */
  double clamp(double value) {
    return Math.max(low, Math.min(high, value));
  }

  /** Returns the selected indices in ascending order, given those of the values in the range. */
  Span take(int from, int to) {
    int taken = Math.min(count, to - from);
    return fromTop ? new Span(to - taken, to) : new Span(from, from + taken);
  }
}
