package dev.svals.solver.internal.qd;

import dev.svals.core.internal.runtime.Span;

/**
 * Rows of the qd array that wait to be solved, apart from all others.
 *
 * @param rows their place in the shared arrays
 * @param segment what they are part of
 * @param exponent their eigenvalues are 2^exponent times those stored; even
 * @param shift the sum S of the shifts taken off so far
 * @param shiftError the rounding error of that sum
 */
public record WaitingBlock(
    Span rows, Segment segment, long exponent, double shift, double shiftError) {}
