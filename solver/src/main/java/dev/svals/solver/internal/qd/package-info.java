/** The qd array and its transforms: blocks, deflation criteria, and the dqds and mdLVs sweeps. */
@NullMarked
package dev.svals.solver.internal.qd;

import org.jspecify.annotations.NullMarked;
