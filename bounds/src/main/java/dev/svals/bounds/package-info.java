/** The {@link dev.svals.bounds.Bidiagonal} type, its traces, and the bounds built on them. */
@NullMarked
package dev.svals.bounds;

import org.jspecify.annotations.NullMarked;
