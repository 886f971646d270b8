/** The largest values by restarted Golub–Kahan–Lanczos steps. */
@NullMarked
package dev.svals.sparse.internal.lanczos;

import org.jspecify.annotations.NullMarked;
