/**
 * The steps that reduce a complex matrix. It is held <em>split</em>: real row 2i has the real parts
 * of row i, and real row 2i + 1 its imaginary parts. A reflection I − τ·v·vᴴ with a real τ is then
 * two real reflections, along v and along i·v, so the real kept reflectors serve.
 */
@NullMarked
package dev.svals.dense.internal.complex;

import org.jspecify.annotations.NullMarked;
