package dev.svals.solver;

import dev.svals.bounds.Bidiagonal;
import dev.svals.bounds.Bounds;
import dev.svals.bounds.Traces;

/**
 * Chooses the shift of each sweep.
 *
 * <pre>{@code
 * ShiftStrategy cautious = block -> 0.9 * Math.pow(Bounds.theta(block, 3), 2);
 * Options options = Options.defaults().withShift(cautious);
 * }</pre>
 *
 * <p>Every strategy but {@link #auto} runs one sweep at a time, on the calling thread, so that its
 * sweep count measures the strategy. A shift that is too large, negative or NaN is rejected and
 * replaced by Laguerre's bound: it costs time, never correctness. If {@value #SWEEP_LIMIT} sweeps
 * in a row neither find a value nor split the block, the solver throws {@link ArithmeticException}.
 */
@FunctionalInterface
public interface ShiftStrategy {
  /** The most sweeps in a row that may go by without progress. */
  int SWEEP_LIMIT = 20_000;

  /**
   * Returns the shift τ for the next sweep, ideally just below the square of the block's smallest
   * singular value.
   *
   * @param block the rows being swept, scaled by a power of two and with earlier shifts taken off
   */
  double shift(Bidiagonal block);

  /** Returns the default: many sweeps at once, with early deflation. It always converges. */
  static ShiftStrategy auto() {
    return NamedShift.AUTO;
  }

  /** Returns the strategy that shifts by {@link Bounds#laguerre}. */
  static ShiftStrategy laguerre() {
    return new NamedShift(NamedShift.Bound.LAGUERRE, 0);
  }

  /** Returns the strategy that shifts by {@link Bounds#theta} of this order. */
  static ShiftStrategy theta(int order) {
    if (order < 1 || order > Traces.MAX_ORDER) {
      throw new IllegalArgumentException(
          "order must be from 1 to " + Traces.MAX_ORDER + ", not " + order);
    }
    return new NamedShift(NamedShift.Bound.THETA, order);
  }

  /** Returns the strategy that shifts by {@link Bounds#johnson}. */
  static ShiftStrategy johnson() {
    return new NamedShift(NamedShift.Bound.JOHNSON, 0);
  }

  /** Returns the strategy that never shifts. Close values take it to the sweep limit. */
  static ShiftStrategy zero() {
    return new NamedShift(NamedShift.Bound.ZERO, 0);
  }
}
