/**
 * Arithmetic on a complex matrix that is held <em>split</em>: real row 2i has the real parts of row
 * i, and real row 2i + 1 its imaginary parts. So the real kernels serve its products and
 * reflections.
 */
@NullMarked
package dev.svals.dense.internal.split;

import org.jspecify.annotations.NullMarked;
