/** The routes from a dense matrix to a bidiagonal, and the choice among them. */
@NullMarked
package dev.svals.dense.internal.reduction;

import org.jspecify.annotations.NullMarked;
