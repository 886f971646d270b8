/** The two stages from a dense matrix to a band, and from there to a bidiagonal. */
@NullMarked
package dev.svals.dense.internal.band;

import org.jspecify.annotations.NullMarked;
