/** Threads and processor features, shared with the dense module. Not API: it may change. */
@NullMarked
package dev.svals.solver.internal;

import org.jspecify.annotations.NullMarked;
