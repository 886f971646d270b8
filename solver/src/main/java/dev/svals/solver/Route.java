package dev.svals.solver;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The methods that a computation ran, such as "TSQR → two-stage reduction → dqds": those that led
 * to the values, and then those for the vectors. After a projection, such as a Rayleigh–Ritz step,
 * they speak of the projected matrix. It is meant for people: a later version may choose other
 * methods. Immutable.
 */
public final class Route {
  private final List<String> steps;

  private Route(List<String> steps) {
    this.steps = List.copyOf(steps);
  }

  /** Returns the route of these steps. */
  public static Route of(List<String> steps) {
    return new Route(steps);
  }

  /** Returns the name of each method, in a list that cannot be changed. */
  public List<String> steps() {
    return steps;
  }

  @Override
  @SuppressWarnings("exports") // The annotation is not needed at run time.
  public boolean equals(@Nullable Object other) {
    return other instanceof Route route && steps.equals(route.steps);
  }

  @Override
  public int hashCode() {
    return steps.hashCode();
  }

  /** Returns the steps, joined by " → ". */
  @Override
  public String toString() {
    return String.join(" → ", steps);
  }
}
