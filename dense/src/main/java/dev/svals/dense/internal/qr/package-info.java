/** QR factorizations: TSQR of tall matrices and streams, and the Givens QR of a band. */
@NullMarked
package dev.svals.dense.internal.qr;

import org.jspecify.annotations.NullMarked;
