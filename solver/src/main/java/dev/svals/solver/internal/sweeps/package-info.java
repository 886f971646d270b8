/** The transforms that lower every eigenvalue by a shift: dqds and mdLVs. */
@NullMarked
package dev.svals.solver.internal.sweeps;

import org.jspecify.annotations.NullMarked;
