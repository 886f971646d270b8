/** Read-only matrix views, input checks, scaling, and the sign and phase conventions. */
@NullMarked
package dev.svals.dense.internal.matrix;

import org.jspecify.annotations.NullMarked;
