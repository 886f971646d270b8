/** Singular vectors of a bidiagonal matrix by divide and conquer. */
@NullMarked
package dev.svals.dense.internal.divide;

import org.jspecify.annotations.NullMarked;
