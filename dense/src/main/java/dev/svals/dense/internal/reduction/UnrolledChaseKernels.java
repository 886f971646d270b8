package dev.svals.dense.internal.reduction;

import dev.svals.dense.internal.blas.Rows;

/**
 * The {@link ChaseKernels} for a band as wide as a panel, on a processor with FMA. Each takes a
 * slice of the block, as one short loop compiles sooner than two nested ones.
 */
final class UnrolledChaseKernels {
  static final int WIDTH = Rows.PANEL;

  /** As {@link ChaseKernels#stride}, but a constant. */
  static final int STRIDE = 3 * WIDTH;

  /** The rows or columns of a product that are summed side by side. */
  static final int SUMS = 8;

  /** The rows that are updated side by side. */
  static final int UPDATES = 4;

  private UnrolledChaseKernels() {}

  /** Sets some entries of x = factor·A·v, from i on. */
  static void timesVector(double[] band, int at, int i, double[] v, double factor, double[] x) {
    int row = at + i * STRIDE;
    double s0 = 0;
    double s1 = 0;
    double s2 = 0;
    double s3 = 0;
    double s4 = 0;
    double s5 = 0;
    double s6 = 0;
    double s7 = 0;
    for (int j = v.length - 1; j >= 0; j--) {
      double entry = v[j];
      s0 = Math.fma(band[row + j], entry, s0);
      s1 = Math.fma(band[row + j + STRIDE], entry, s1);
      s2 = Math.fma(band[row + j + 2 * STRIDE], entry, s2);
      s3 = Math.fma(band[row + j + 3 * STRIDE], entry, s3);
      s4 = Math.fma(band[row + j + 4 * STRIDE], entry, s4);
      s5 = Math.fma(band[row + j + 5 * STRIDE], entry, s5);
      s6 = Math.fma(band[row + j + 6 * STRIDE], entry, s6);
      s7 = Math.fma(band[row + j + 7 * STRIDE], entry, s7);
    }
    x[i] = factor * s0;
    x[i + 1] = factor * s1;
    x[i + 2] = factor * s2;
    x[i + 3] = factor * s3;
    x[i + 4] = factor * s4;
    x[i + 5] = factor * s5;
    x[i + 6] = factor * s6;
    x[i + 7] = factor * s7;
  }

  /** Sets some entries of y = factor·Aᵀ·u, from j on. */
  static void vectorTimes(double[] band, int at, int j, double[] u, double factor, double[] y) {
    int column = at + j;
    double s0 = 0;
    double s1 = 0;
    double s2 = 0;
    double s3 = 0;
    double s4 = 0;
    double s5 = 0;
    double s6 = 0;
    double s7 = 0;
    for (int i = u.length - 1; i >= 0; i--) {
      double entry = u[i];
      s0 = Math.fma(band[column + i * STRIDE], entry, s0);
      s1 = Math.fma(band[column + i * STRIDE + 1], entry, s1);
      s2 = Math.fma(band[column + i * STRIDE + 2], entry, s2);
      s3 = Math.fma(band[column + i * STRIDE + 3], entry, s3);
      s4 = Math.fma(band[column + i * STRIDE + 4], entry, s4);
      s5 = Math.fma(band[column + i * STRIDE + 5], entry, s5);
      s6 = Math.fma(band[column + i * STRIDE + 6], entry, s6);
      s7 = Math.fma(band[column + i * STRIDE + 7], entry, s7);
    }
    y[j] = factor * s0;
    y[j + 1] = factor * s1;
    y[j + 2] = factor * s2;
    y[j + 3] = factor * s3;
    y[j + 4] = factor * s4;
    y[j + 5] = factor * s5;
    y[j + 6] = factor * s6;
    y[j + 7] = factor * s7;
  }

  /** Adds x·vᵀ + u·yᵀ to some rows of A, from i on. */
  static void addTwo(double[] band, int at, int i, double[] x, double[] v, double[] u, double[] y) {
    int row = at + i * STRIDE;
    double x0 = x[i];
    double x1 = x[i + 1];
    double x2 = x[i + 2];
    double x3 = x[i + 3];
    double u0 = u[i];
    double u1 = u[i + 1];
    double u2 = u[i + 2];
    double u3 = u[i + 3];
    for (int j = 0; j < v.length; j++) {
      double vj = v[j];
      double yj = y[j];
      band[row + j] = Math.fma(x0, vj, Math.fma(u0, yj, band[row + j]));
      band[row + j + STRIDE] = Math.fma(x1, vj, Math.fma(u1, yj, band[row + j + STRIDE]));
      band[row + j + 2 * STRIDE] = Math.fma(x2, vj, Math.fma(u2, yj, band[row + j + 2 * STRIDE]));
      band[row + j + 3 * STRIDE] = Math.fma(x3, vj, Math.fma(u3, yj, band[row + j + 3 * STRIDE]));
    }
  }
}
