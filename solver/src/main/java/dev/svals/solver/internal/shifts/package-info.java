/** The choice of shifts from the trace bounds. */
@NullMarked
package dev.svals.solver.internal.shifts;

import org.jspecify.annotations.NullMarked;
