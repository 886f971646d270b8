package dev.svals.svd.internal.fitting;

import dev.svals.svd.internal.inverse.GeneralizedInverse;

/**
 * The solution for one right side, rounded to doubles.
 *
 * @param interceptError the norm of what the rounding of the intercept adds to the residual, over
 *     that of the centred b; infinite if anything overflows
 * @param inverse the map that gave it
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared as a whole.
record Solution(double[] x, double intercept, double interceptError, GeneralizedInverse inverse) {}
