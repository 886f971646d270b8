package dev.svals.solver;

import dev.svals.bounds.Bidiagonal;
import dev.svals.bounds.Bounds;
import dev.svals.solver.internal.iteration.ShiftPolicy;
import dev.svals.solver.internal.iteration.SingleSweepPolicy;
import dev.svals.solver.internal.qd.ShiftSource;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/** The built-in strategies: the square of one lower bound of σ_min. */
record NamedShift(Bound bound, int order) implements ShiftStrategy {
  /** The solver recognises this one and runs its own policy; asked directly, it is Laguerre. */
  static final ShiftStrategy AUTO = new NamedShift(Bound.AUTO, 0);

  enum Bound {
    AUTO,
    LAGUERRE,
    THETA,
    JOHNSON,
    ZERO
  }

  /** Returns the policy that follows a strategy, or null for the automatic one. */
  static @Nullable ShiftPolicy policy(ShiftStrategy strategy) {
    if (strategy instanceof NamedShift named) {
      return named.bound == Bound.AUTO
          ? null
          : new SingleSweepPolicy(
              named::shift,
              ShiftSource.valueOf(named.bound.name()),
              "the shift strategy " + named,
              SWEEP_LIMIT);
    }
    return new SingleSweepPolicy(
        strategy::shift, ShiftSource.CUSTOM, "this shift strategy", SWEEP_LIMIT);
  }

  @Override
  public double shift(Bidiagonal block) {
    double sigma =
        switch (bound) {
          case AUTO, LAGUERRE -> Bounds.laguerre(block);
          case THETA -> Bounds.theta(block, order);
          case JOHNSON -> Bounds.johnson(block);
          case ZERO -> 0;
        };
    return sigma * sigma;
  }

  /** Written out, as the generated one keeps the class loader reachable on JDK 17. */
  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof NamedShift that && bound == that.bound && order == that.order;
  }

  @Override
  public int hashCode() {
    return 31 * bound.hashCode() + order;
  }

  @Override
  public String toString() {
    return bound == Bound.THETA ? "theta:" + order : bound.name().toLowerCase(Locale.ROOT);
  }
}
