/** Threads, progress and processor features, shared with the modules above. */
@NullMarked
package dev.svals.solver.internal.runtime;

import org.jspecify.annotations.NullMarked;
