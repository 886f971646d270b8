/** Singular vectors: those of the bidiagonal, carried back through the reduction. */
@NullMarked
package dev.svals.dense.internal.vectors;

import org.jspecify.annotations.NullMarked;
