/** One call of the solver: it iterates or bisects, then refines and certifies. */
@NullMarked
package dev.svals.solver.internal.spectrum;

import org.jspecify.annotations.NullMarked;
