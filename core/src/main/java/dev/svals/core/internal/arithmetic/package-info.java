/**
 * Error-free transformations, double-double numbers with an exponent of their own, and the error
 * limit.
 */
@NullMarked
package dev.svals.core.internal.arithmetic;

import org.jspecify.annotations.NullMarked;
