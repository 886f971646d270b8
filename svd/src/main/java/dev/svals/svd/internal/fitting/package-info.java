/** Least squares: rows weighted, centred and reduced by a QR, then solved, refined and measured. */
@NullMarked
package dev.svals.svd.internal.fitting;

import org.jspecify.annotations.NullMarked;
