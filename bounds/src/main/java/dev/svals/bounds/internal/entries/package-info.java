/** The storage of a bidiagonal matrix, in double or in extended precision. */
@NullMarked
package dev.svals.bounds.internal.entries;

import org.jspecify.annotations.NullMarked;
