/**
 * The entry points: {@link dev.svals.svd.Svd}, {@link dev.svals.svd.Pca} and {@link
 * dev.svals.svd.LeastSquares} take any matrix, and choose its route.
 */
@NullMarked
package dev.svals.svd;

import org.jspecify.annotations.NullMarked;
