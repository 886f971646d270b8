/**
 * Decompositions of dense matrices. New programs start at {@code Svd} in {@code svals-svd}; {@link
 * dev.svals.dense.DenseSingularValues} always takes the dense route.
 */
@NullMarked
package dev.svals.dense;

import org.jspecify.annotations.NullMarked;
