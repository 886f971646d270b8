/** The reduction in double-double, for refined and certified values. */
@NullMarked
package dev.svals.dense.internal.precise;

import org.jspecify.annotations.NullMarked;
