package dev.svals.svd.internal.fitting;

import dev.svals.core.internal.arithmetic.Wide;

/**
 * The weighted means that have been taken off the columns of [A B], in the caller's units.
 *
 * @param weight the sum of the weights, which is positive
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared as a whole.
record Means(Wide[] values, Wide weight) {
  /** Returns the intercept that leaves residuals of mean zero for some coefficients. */
  Wide intercept(Wide[] x, int target) {
    Wide intercept = values[target];
    for (int j = 0; j < x.length; j++) {
      intercept = intercept.minus(values[j].times(x[j]));
    }
    return intercept;
  }

  /** Returns the norm of a constant column, with the weights. */
  Wide normOf(Wide constant) {
    return (constant.high() < 0 ? constant.negated() : constant).times(weight.root());
  }
}
