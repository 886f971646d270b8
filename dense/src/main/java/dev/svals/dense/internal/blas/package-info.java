/** The BLAS layer: gemm and its kernels, dot products, norms and loops along rows. */
@NullMarked
package dev.svals.dense.internal.blas;

import org.jspecify.annotations.NullMarked;
