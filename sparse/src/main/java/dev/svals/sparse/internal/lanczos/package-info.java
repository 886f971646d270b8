/** The largest singular triplets by thick-restart block Lanczos on AᵀA, with Chebyshev filters. */
@NullMarked
package dev.svals.sparse.internal.lanczos;

import org.jspecify.annotations.NullMarked;
