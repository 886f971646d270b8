/**
 * Generalized inverses of a matrix whose columns have the length 1: by back-substitution, by a
 * truncated SVD, and of minimum norm in the caller's units.
 */
@NullMarked
package dev.svals.svd.internal.inverse;

import org.jspecify.annotations.NullMarked;
