/** Finding splits, and values that have converged away from the last row. */
@NullMarked
package dev.svals.solver.internal.deflation;

import org.jspecify.annotations.NullMarked;
