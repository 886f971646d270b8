/** Singular values of dense matrices. Start at {@link dev.svals.dense.DenseSingularValues}. */
@NullMarked
package dev.svals.dense;

import org.jspecify.annotations.NullMarked;
