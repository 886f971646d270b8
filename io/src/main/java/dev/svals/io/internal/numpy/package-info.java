/** NumPy's formats. */
@NullMarked
package dev.svals.io.internal.numpy;

import org.jspecify.annotations.NullMarked;
