/** The triangular factor of a long matrix or of a stream of rows. */
@NullMarked
package dev.svals.dense.internal.qr;

import org.jspecify.annotations.NullMarked;
