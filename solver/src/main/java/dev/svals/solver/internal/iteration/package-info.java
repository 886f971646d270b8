/** The main loop that dqds and mdLVs share: splitting, deflation and the choice of shifts. */
@NullMarked
package dev.svals.solver.internal.iteration;

import org.jspecify.annotations.NullMarked;
