/** The values of a bidiagonal matrix so small that any machinery would cost more than they do. */
@NullMarked
package dev.svals.solver.internal.small;

import org.jspecify.annotations.NullMarked;
