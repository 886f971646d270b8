package dev.svals.solver.internal.plan;

import java.util.List;

/**
 * The part of a public result that the other modules reach through {@link Routes}, and that is not
 * API.
 *
 * @param <T> the public type
 */
public abstract class RouteHolder<T> {
  /** Holds nothing itself. */
  protected RouteHolder() {}

  /** Returns a copy whose route has these steps in front. */
  protected abstract T precededBy(List<String> earlier);
}
