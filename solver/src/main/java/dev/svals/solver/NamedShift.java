package dev.svals.solver;

import dev.svals.bounds.Bidiagonal;
import dev.svals.bounds.Bounds;
import java.util.Locale;

/** The built-in strategies: the square of one lower bound of σ_min. */
record NamedShift(Bound bound, int order) implements ShiftStrategy {
  /** The solver recognises this one and runs {@link AutoPolicy}; asked directly, it is Laguerre. */
  static final ShiftStrategy AUTO = new NamedShift(Bound.AUTO, 0);

  enum Bound {
    AUTO,
    LAGUERRE,
    THETA,
    JOHNSON,
    ZERO
  }

  static boolean isAuto(ShiftStrategy strategy) {
    return strategy instanceof NamedShift named && named.bound == Bound.AUTO;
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

  @Override
  public String toString() {
    return bound == Bound.THETA ? "theta:" + order : bound.name().toLowerCase(Locale.ROOT);
  }
}
