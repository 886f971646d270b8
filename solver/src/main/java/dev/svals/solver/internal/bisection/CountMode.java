package dev.svals.solver.internal.bisection;

/** The arithmetic of a Sturm count, and whether a Newton step comes with it. */
enum CountMode {
  /** In double, and nothing but the count. */
  DOUBLE,
  /** In double, with a Newton step. */
  DOUBLE_WITH_NEWTON,
  /** In double-double, with a Newton step. */
  DOUBLE_DOUBLE
}
