/** Singular values of a bidiagonal matrix. Start at {@link dev.svals.solver.SingularValues}. */
@NullMarked
package dev.svals.solver;

import org.jspecify.annotations.NullMarked;
