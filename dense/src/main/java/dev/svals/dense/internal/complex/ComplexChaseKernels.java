package dev.svals.dense.internal.complex;

/**
 * The matrix-vector products (ZGEMV) and rank-2 updates of a {@link ComplexChaseSweep}, on a slice
 * of a square block A of the band. A vector holds its real parts and then its imaginary ones, and
 * so does each row of the band.
 */
final class ComplexChaseKernels {
  static final int WIDTH = ComplexBlockReflector.WIDTH;

  /** From a real part to its imaginary one: a row holds the band and a bulge on either side. */
  static final int IMAGINARY = 3 * WIDTH + 1;

  /** The distance between vertically adjacent entries. */
  static final int STRIDE = 2 * IMAGINARY - 1;

  /** The rows or columns of a product that are summed side by side. */
  static final int SUMS = 4;

  /** The rows that are updated side by side. */
  static final int UPDATES = 2;

  private ComplexChaseKernels() {}

  /** Sets some entries of factor·A·conj(w), from a first one on. */
  static void timesVector(
      double[] band, int at, int first, double[] w, double factor, double[] out) {
    int start = at + first * STRIDE;
    double re0 = 0;
    double im0 = 0;
    double re1 = 0;
    double im1 = 0;
    double re2 = 0;
    double im2 = 0;
    double re3 = 0;
    double im3 = 0;
    for (int k = WIDTH - 1; k >= 0; k--) {
      double a = w[k];
      double b = w[k + WIDTH];
      int entry = start + k;
      re0 += a * band[entry] + b * band[entry + IMAGINARY];
      im0 += a * band[entry + IMAGINARY] - b * band[entry];
      re1 += a * band[entry + STRIDE] + b * band[entry + STRIDE + IMAGINARY];
      im1 += a * band[entry + STRIDE + IMAGINARY] - b * band[entry + STRIDE];
      re2 += a * band[entry + 2 * STRIDE] + b * band[entry + 2 * STRIDE + IMAGINARY];
      im2 += a * band[entry + 2 * STRIDE + IMAGINARY] - b * band[entry + 2 * STRIDE];
      re3 += a * band[entry + 3 * STRIDE] + b * band[entry + 3 * STRIDE + IMAGINARY];
      im3 += a * band[entry + 3 * STRIDE + IMAGINARY] - b * band[entry + 3 * STRIDE];
    }
    out[first] = factor * re0;
    out[first + WIDTH] = factor * im0;
    out[first + 1] = factor * re1;
    out[first + 1 + WIDTH] = factor * im1;
    out[first + 2] = factor * re2;
    out[first + 2 + WIDTH] = factor * im2;
    out[first + 3] = factor * re3;
    out[first + 3 + WIDTH] = factor * im3;
  }

  /** Sets some entries of factor·wᴴ·A, from a first one on. */
  static void vectorTimes(
      double[] band, int at, int first, double[] w, double factor, double[] out) {
    int start = at + first;
    double re0 = 0;
    double im0 = 0;
    double re1 = 0;
    double im1 = 0;
    double re2 = 0;
    double im2 = 0;
    double re3 = 0;
    double im3 = 0;
    for (int k = WIDTH - 1; k >= 0; k--) {
      double a = w[k];
      double b = w[k + WIDTH];
      int entry = start + k * STRIDE;
      re0 += a * band[entry] + b * band[entry + IMAGINARY];
      im0 += a * band[entry + IMAGINARY] - b * band[entry];
      re1 += a * band[entry + 1] + b * band[entry + 1 + IMAGINARY];
      im1 += a * band[entry + 1 + IMAGINARY] - b * band[entry + 1];
      re2 += a * band[entry + 2] + b * band[entry + 2 + IMAGINARY];
      im2 += a * band[entry + 2 + IMAGINARY] - b * band[entry + 2];
      re3 += a * band[entry + 3] + b * band[entry + 3 + IMAGINARY];
      im3 += a * band[entry + 3 + IMAGINARY] - b * band[entry + 3];
    }
    out[first] = factor * re0;
    out[first + WIDTH] = factor * im0;
    out[first + 1] = factor * re1;
    out[first + 1 + WIDTH] = factor * im1;
    out[first + 2] = factor * re2;
    out[first + 2 + WIDTH] = factor * im2;
    out[first + 3] = factor * re3;
    out[first + 3 + WIDTH] = factor * im3;
  }

  /** Adds x·vᵀ + u·yᵀ to some rows of A, from i on. */
  static void addTwo(double[] band, int at, int i, double[] x, double[] v, double[] u, double[] y) {
    int row = at + i * STRIDE;
    double xRe0 = x[i];
    double xIm0 = x[i + WIDTH];
    double uRe0 = u[i];
    double uIm0 = u[i + WIDTH];
    double xRe1 = x[i + 1];
    double xIm1 = x[i + 1 + WIDTH];
    double uRe1 = u[i + 1];
    double uIm1 = u[i + 1 + WIDTH];
    for (int j = 0; j < WIDTH; j++) {
      double vRe = v[j];
      double vIm = v[j + WIDTH];
      double yRe = y[j];
      double yIm = y[j + WIDTH];
      band[row + j] += (xRe0 * vRe - xIm0 * vIm) + (uRe0 * yRe - uIm0 * yIm);
      band[row + j + IMAGINARY] += (xRe0 * vIm + xIm0 * vRe) + (uRe0 * yIm + uIm0 * yRe);
      band[row + j + STRIDE] += (xRe1 * vRe - xIm1 * vIm) + (uRe1 * yRe - uIm1 * yIm);
      band[row + j + STRIDE + IMAGINARY] += (xRe1 * vIm + xIm1 * vRe) + (uRe1 * yIm + uIm1 * yRe);
    }
  }
}
