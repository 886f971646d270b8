package dev.svals.dense.internal.reflectors;

import dev.svals.dense.internal.kernels.Rows;

/** An orthogonal matrix, in whatever form a step of the reduction left it. */
public interface Orthogonal {
  /** Zero rows must follow those of a matrix, so many that no reflector reaches past them. */
  int PADDING = 2 * Rows.PANEL;

  /** Multiplies the first so many columns of a matrix by this one, from the left and in place. */
  void apply(double[][] x, int width);
}
