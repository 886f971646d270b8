/** Columns that are centred or standardized, however the matrix is held. */
@NullMarked
package dev.svals.svd.internal.columns;

import org.jspecify.annotations.NullMarked;
