/**
 * Singular values of sparse matrices and of operators: {@link
 * dev.svals.sparse.SparseSingularValues}.
 */
@NullMarked
package dev.svals.sparse;

import org.jspecify.annotations.NullMarked;
