/** A matrix as its two products with a vector. */
@NullMarked
package dev.svals.sparse.internal.operators;

import org.jspecify.annotations.NullMarked;
