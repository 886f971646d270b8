/** The sizes past which input is refused, and the failure that says why. */
@NullMarked
package dev.svals.io.internal.limits;

import org.jspecify.annotations.NullMarked;
