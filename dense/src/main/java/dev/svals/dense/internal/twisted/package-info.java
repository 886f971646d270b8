/** The vectors of a bidiagonal's separated values, each from a twisted factorization. */
@NullMarked
package dev.svals.dense.internal.twisted;

import org.jspecify.annotations.NullMarked;
