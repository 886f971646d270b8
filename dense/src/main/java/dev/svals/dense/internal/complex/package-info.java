/**
 * The bidiagonalizations of a complex matrix. It is held split: each row is a row of real parts and
 * one of imaginary parts, so the real kernels serve.
 */
@NullMarked
package dev.svals.dense.internal.complex;

import org.jspecify.annotations.NullMarked;
