/** Streamed rows: their R factor, running mean and column scaling. */
@NullMarked
package dev.svals.dense.internal.stream;

import org.jspecify.annotations.NullMarked;
