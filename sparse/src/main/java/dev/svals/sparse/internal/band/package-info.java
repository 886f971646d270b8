/** All values of a band matrix. */
@NullMarked
package dev.svals.sparse.internal.band;

import org.jspecify.annotations.NullMarked;
