package dev.svals.solver.internal.plan;

import java.util.List;

/** Lets the other modules tell a result which of their steps came before it. */
public final class Routes {
  private Routes() {}

  /** Returns a copy of a result, with these steps in front of its own. */
  public static <T extends RouteHolder<T>> T after(List<String> steps, T later) {
    RouteHolder<T> holder = later;
    return holder.precededBy(steps);
  }
}
