/** Sturm counts on the original matrix: bisection, checking, refinement and certification. */
@NullMarked
package dev.svals.solver.internal.bisection;

import org.jspecify.annotations.NullMarked;
