/**
 * The steps that reduce a {@linkplain dev.svals.dense.internal.split split} complex matrix: in one
 * stage while it fits the cache, and else by way of a band.
 */
@NullMarked
package dev.svals.dense.internal.complex;

import org.jspecify.annotations.NullMarked;
