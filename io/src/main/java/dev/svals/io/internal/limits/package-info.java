/** Limits on sizes and memory, and the failures and messages that report bad input. */
@NullMarked
package dev.svals.io.internal.limits;

import org.jspecify.annotations.NullMarked;
