package dev.svals.svd.internal.fitting;

import dev.svals.core.internal.arithmetic.Wide;

/** The coefficients of some columns, and the residual's norm. */
@SuppressWarnings("ArrayRecordComponent") // Never compared as a whole.
record Solution(Wide[] coefficients, double residual) {}
