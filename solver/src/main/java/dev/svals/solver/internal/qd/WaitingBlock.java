package dev.svals.solver.internal.qd;

import dev.svals.solver.internal.runtime.Span;

/**
 * Rows of the qd array that wait to be solved, apart from all others.
 *
 * @param rows their place in the shared arrays
 * @param exponent their eigenvalues are 2^exponent times those stored; even
 * @param shift the sum S of the shifts taken off so far
 * @param shiftError the rounding error of that sum
 * @param sweeps the sweeps that these rows have been through
 */
public record WaitingBlock(
    Span rows, long exponent, double shift, double shiftError, long sweeps) {}
