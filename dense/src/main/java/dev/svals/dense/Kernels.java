package dev.svals.dense;

import dev.svals.solver.internal.Platform;

/** The inner loops of the blocked reduction. */
interface Kernels {
  Kernels BEST =
      Platform.lanes() > 0 && Platform.hasFma() ? VectorKernels.create() : new ScalarKernels();

  /** C += A·B for the tiles at these indices. The products are summed before C is added. */
  void multiplyAdd(double[] a, int aAt, double[] b, int bAt, double[] c, int cAt);

  /** w += Σ x_i·row_i, where x_i = x[xAt + i·xStep]. */
  void combine(Strip strip, double[] x, int xAt, int xStep, double[] w);

  /** row_i += x_i·w, where x_i = x[xAt + i·xStep]. An x_i inside the strip must have w = 0. */
  void update(Strip strip, double[] x, int xAt, int xStep, double[] w);

  /** x[i] = row_i·v over the full width. Past its results, x has room for 8 doubles a row. */
  void dot(Strip strip, double[] v, double[] x);
}
