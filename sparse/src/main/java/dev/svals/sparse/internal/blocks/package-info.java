/** The largest values of a sparse matrix that is block diagonal up to permutations. */
@NullMarked
package dev.svals.sparse.internal.blocks;

import org.jspecify.annotations.NullMarked;
