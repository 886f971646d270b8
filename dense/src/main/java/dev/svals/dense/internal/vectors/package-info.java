/**
 * Singular vectors of a bidiagonal matrix: twisted factorizations, inverse iteration, divide and
 * conquer.
 */
@NullMarked
package dev.svals.dense.internal.vectors;

import org.jspecify.annotations.NullMarked;
