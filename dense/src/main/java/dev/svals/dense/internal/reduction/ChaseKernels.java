package dev.svals.dense.internal.reduction;

import dev.svals.core.internal.runtime.Platform;

/**
 * The matrix-vector products (DGEMV) and rank-2 updates of a {@link ChaseSweep}, on a square block
 * A of the band. A band as wide as a panel, as that of every dense matrix is, has unrolled loops in
 * {@link UnrolledChaseKernels}.
 */
final class ChaseKernels {
  private final double[] band;
  private final int width;
  private final int stride;
  private final boolean unrolled;

  ChaseKernels(double[] band, int width) {
    this.band = band;
    this.width = width;
    this.stride = stride(width);
    this.unrolled = width == UnrolledChaseKernels.WIDTH && Platform.HAS_FMA;
  }

  /**
   * Returns the distance between vertically adjacent entries: a row holds the band and a bulge on
   * either side.
   */
  static int stride(int width) {
    return 3 * width;
  }

  /** Sets x = factor·A·v. */
  void timesVector(int at, double[] v, double factor, double[] x) {
    if (unrolled) {
      for (int i = 0; i < width; i += UnrolledChaseKernels.SUMS) {
        UnrolledChaseKernels.timesVector(band, at, i, v, factor, x);
      }
    } else {
      sums(at, stride, 1, v, factor, x);
    }
  }

  /** Sets y = factor·Aᵀ·u. */
  void vectorTimes(int at, double[] u, double factor, double[] y) {
    if (unrolled) {
      for (int j = 0; j < width; j += UnrolledChaseKernels.SUMS) {
        UnrolledChaseKernels.vectorTimes(band, at, j, u, factor, y);
      }
    } else {
      sums(at, 1, stride, u, factor, y);
    }
  }

  /** Adds x·vᵀ + u·yᵀ to A. */
  void addTwo(int at, double[] x, double[] v, double[] u, double[] y) {
    if (unrolled) {
      for (int i = 0; i < width; i += UnrolledChaseKernels.UPDATES) {
        UnrolledChaseKernels.addTwo(band, at, i, x, v, u, y);
      }
    } else {
      for (int i = 0; i < width; i += 2) {
        addTwoToPair(at + i * stride, x[i], x[i + 1], v, u[i], u[i + 1], y);
      }
    }
  }

  private void addTwoToPair(
      int row, double x0, double x1, double[] v, double u0, double u1, double[] y) {
    for (int j = 0; j < v.length; j++) {
      band[row + j] += x0 * v[j] + u0 * y[j];
      band[row + stride + j] += x1 * v[j] + u1 * y[j];
    }
  }

  /** The products of a vector with each row or column of a block, two at a time. */
  private void sums(int at, int across, int along, double[] vector, double factor, double[] out) {
    for (int i = 0; i < width; i += 2) {
      double first = 0;
      double second = 0;
      for (int k = width - 1, entry = at + i * across + k * along; k >= 0; k--, entry -= along) {
        first += band[entry] * vector[k];
        second += band[entry + across] * vector[k];
      }
      out[i] = factor * first;
      out[i + 1] = factor * second;
    }
  }
}
