/** The recurrences for traces of inverse powers. */
@NullMarked
package dev.svals.bounds.internal.traces;

import org.jspecify.annotations.NullMarked;
