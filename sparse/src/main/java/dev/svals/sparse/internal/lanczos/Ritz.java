package dev.svals.sparse.internal.lanczos;

import org.ejml.data.DMatrixRMaj;

/**
 * The eigenpairs of a projected matrix, largest first.
 *
 * @param images the eigenvalues, as a {@link Filter} has them
 * @param residuals the norm of each pair's residual, as the recurrence gives it
 * @param vectors the eigenvectors as columns, in the coordinates of the basis
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared as a whole.
record Ritz(double[] images, double[] residuals, DMatrixRMaj vectors) {}
