package dev.svals.cli.internal.routes;

import dev.svals.dense.internal.reduction.Route;
import dev.svals.solver.Options;

/**
 * What the user wants of a matrix.
 *
 * @param largest how many of the largest values are all that is wanted, or 0
 * @param left whether the left vectors are wanted
 * @param right whether the right ones are
 */
public record Demand(
    Options options, Route route, Centring centring, int largest, boolean left, boolean right) {
  /** What is done to the columns first. */
  public enum Centring {
    NONE,
    CENTER,
    STANDARDIZE
  }

  /** Returns whether any vectors are wanted. */
  public boolean wantsVectors() {
    return left || right;
  }

  /** Returns whether the columns are centred. */
  public boolean centres() {
    return centring != Centring.NONE;
  }

  /** Returns whether the options leave the route open, and do not ask for a dense reduction. */
  public boolean allowsSparse() {
    return route.under(options) == Route.AUTO;
  }
}
