/**
 * Least squares: the rows factored in units of their own, the rank judged, the solution refined.
 */
@NullMarked
package dev.svals.svd.internal.fitting;

import org.jspecify.annotations.NullMarked;
