package dev.svals.solver.internal.qd;

/** What gave a shift: the public {@code Pass.Source}, for the packages below the API. */
public enum ShiftSource {
  LAGUERRE,
  THETA,
  JOHNSON,
  GUESS,
  CUSTOM,
  ZERO
}
