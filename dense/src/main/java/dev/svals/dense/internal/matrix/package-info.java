/** The caller's matrix: read-only views of it, its checks and its scale. */
@NullMarked
package dev.svals.dense.internal.matrix;

import org.jspecify.annotations.NullMarked;
