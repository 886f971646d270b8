/** Centring and standardizing of columns, and the projection of rows on principal axes. */
@NullMarked
package dev.svals.svd.internal.centring;

import org.jspecify.annotations.NullMarked;
