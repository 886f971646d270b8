/** Arithmetic shared with the solver. Not API: it may change in any release. */
@NullMarked
package dev.svals.bounds.internal;

import org.jspecify.annotations.NullMarked;
