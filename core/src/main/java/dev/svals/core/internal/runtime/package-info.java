/** Threads, progress and cancellation, and what the JVM runs fast. */
@NullMarked
package dev.svals.core.internal.runtime;

import org.jspecify.annotations.NullMarked;
