/** The inner loops, on matrices whose rows are arrays of their own. */
@NullMarked
package dev.svals.dense.internal.kernels;

import org.jspecify.annotations.NullMarked;
