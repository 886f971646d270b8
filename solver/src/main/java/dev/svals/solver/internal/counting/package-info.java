/** Sturm counts on the original matrix, and the searches that are built on them. */
@NullMarked
package dev.svals.solver.internal.counting;

import org.jspecify.annotations.NullMarked;
