package dev.svals.solver.internal.bisection;

import dev.svals.core.internal.arithmetic.Wide;

/** Scales rows into the range of doubles, and advances one {@link CountBatch} by them. */
interface RowFeed {
  /** Advances by these rows of the matrix. */
  void advance(int from, int to);

  /** Advances by a row that is not in the matrix. */
  void advance(Wide q, Wide e);

  /** Returns the power of two that is now taken out of the batch's s. */
  long exponent();
}
