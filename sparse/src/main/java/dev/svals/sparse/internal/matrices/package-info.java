/**
 * Matrices in other forms than dense: compressed columns, bands, and operators known by their
 * products.
 */
@NullMarked
package dev.svals.sparse.internal.matrices;

import org.jspecify.annotations.NullMarked;
