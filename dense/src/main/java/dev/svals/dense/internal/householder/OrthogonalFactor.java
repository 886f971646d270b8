package dev.svals.dense.internal.householder;

import dev.svals.dense.internal.blas.Rows;

/** An orthogonal matrix in factored form, as one stage of a reduction stored it. */
public interface OrthogonalFactor {
  /** Zero rows must follow those of a matrix, so many that no reflector reaches past them. */
  int PADDING = 2 * Rows.PANEL;

  /**
   * Multiplies the given number of leading columns of a matrix by this one, from the left and in
   * place.
   */
  void apply(double[][] x, int width);
}
