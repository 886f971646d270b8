package dev.svals.solver.internal.qd;

import dev.svals.core.internal.runtime.Span;

/**
 * A block of the qd array that has split off and is not yet solved.
 *
 * @param rows its rows in the shared arrays
 * @param initialBlock the initial block that it came from
 * @param exponent its eigenvalues are 2^exponent times those stored; even
 * @param shift the sum S of the shifts taken off so far
 * @param shiftError the rounding error of that sum
 */
public record PendingBlock(
    Span rows, InitialBlock initialBlock, long exponent, double shift, double shiftError) {}
