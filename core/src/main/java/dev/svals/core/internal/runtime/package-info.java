/** Threads, progress and cancellation, and the detection of FMA and SIMD. */
@NullMarked
package dev.svals.core.internal.runtime;

import org.jspecify.annotations.NullMarked;
