/**
 * QR and bidiagonalization in double-double, with a bound on their error: for refined and certified
 * values.
 */
@NullMarked
package dev.svals.dense.internal.doubledouble;

import org.jspecify.annotations.NullMarked;
