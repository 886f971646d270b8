/** Numbers with more precision or range than a double. */
@NullMarked
package dev.svals.bounds.internal.arithmetic;

import org.jspecify.annotations.NullMarked;
