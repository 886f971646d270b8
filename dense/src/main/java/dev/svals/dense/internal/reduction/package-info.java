/** The bidiagonalizations of a real matrix: unblocked, two-stage, and EJML's. */
@NullMarked
package dev.svals.dense.internal.reduction;

import org.jspecify.annotations.NullMarked;
