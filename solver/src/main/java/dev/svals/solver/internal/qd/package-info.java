/** The qd array under iteration: its blocks, and when an entry of it is negligible. */
@NullMarked
package dev.svals.solver.internal.qd;

import org.jspecify.annotations.NullMarked;
