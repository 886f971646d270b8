/** Matrices so small that they are best solved in a few flat arrays, by one thread. */
@NullMarked
package dev.svals.dense.internal.small;

import org.jspecify.annotations.NullMarked;
