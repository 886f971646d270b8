package dev.svals.solver.internal.counting;

/** How a count is taken. */
enum Precision {
  /** In double, and nothing but the count. */
  PLAIN,
  /** In double, with a Newton step. */
  NEWTON,
  /** In double-double, with a Newton step. */
  DOUBLED
}
