/** The entries behind a bidiagonal matrix, and the checks on arguments. */
@NullMarked
package dev.svals.bounds.internal.entries;

import org.jspecify.annotations.NullMarked;
