/** The main loop that dqds and mdLVs share. */
@NullMarked
package dev.svals.solver.internal.iteration;

import org.jspecify.annotations.NullMarked;
