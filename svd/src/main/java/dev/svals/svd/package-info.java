/**
 * The front door: {@link dev.svals.svd.Svd} and {@link dev.svals.svd.Pca} take any matrix, and
 * choose its route.
 */
@NullMarked
package dev.svals.svd;

import org.jspecify.annotations.NullMarked;
