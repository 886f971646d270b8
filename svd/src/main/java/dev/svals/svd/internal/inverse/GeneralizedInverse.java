package dev.svals.svd.internal.inverse;

import dev.svals.core.internal.arithmetic.Wide;

/**
 * The linear map from a right side c to a least-squares solution z of S·z = c, where the columns of
 * S have the length 1 or 0. An instance is immutable, and refers to none of the caller's data.
 */
public interface GeneralizedInverse {
  /** Returns the rank of the map. */
  int rank();

  /** Returns z. Entries of c past the rows of S are ignored. */
  double[] solve(double[] c);

  /**
   * Returns z in double-double, for the c that stands for the column {@code target} of the data.
   */
  Wide[] solve(double[] c, int target, Refiner refiner);
}
