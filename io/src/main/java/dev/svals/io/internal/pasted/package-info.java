/** Matrices that are pasted from MATLAB, Python or JSON. */
@NullMarked
package dev.svals.io.internal.pasted;

import org.jspecify.annotations.NullMarked;
