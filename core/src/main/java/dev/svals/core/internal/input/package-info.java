/**
 * The input of a matrix: argument checks, the test for a bidiagonal pattern, and the receiver that
 * a file reader fills.
 */
@NullMarked
package dev.svals.core.internal.input;

import org.jspecify.annotations.NullMarked;
