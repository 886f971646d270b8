/** The SVD of small matrices, on one thread and in a reused workspace. */
@NullMarked
package dev.svals.dense.internal.small;

import org.jspecify.annotations.NullMarked;
