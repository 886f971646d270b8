package dev.svals.dense.internal.vectors;

import dev.svals.dense.internal.blas.Rows;

/**
 * LU factorization with partial pivoting of the shifted Golub–Kahan tridiagonal matrix (DLAGTF,
 * DLAGTS).
 */
final class ShiftedTridiagonalLu {
  /** Stands in for a smaller pivot. It is far below the rounding of a matrix scaled to 1. */
  private static final double LEAST_PIVOT = 0x1p-60;

  /** A solution that grows past this is scaled down, with what is left of its right side. */
  private static final double HUGE = 0x1p400;

  private final double[] a;
  private final double[] pivots;
  private final double[] uppers;
  private final double[] multipliers;
  private final boolean[] exchanged;

  /** Takes the entries beside the zero diagonal. */
  ShiftedTridiagonalLu(double[] a) {
    this.a = a;
    pivots = new double[a.length + 1];
    uppers = new double[a.length];
    multipliers = new double[a.length];
    exchanged = new boolean[a.length];
  }

  void factor(double shift) {
    double first = -shift;
    double second = a[0];
    for (int k = 0; k < a.length; k++) {
      double further = k + 1 < a.length ? a[k + 1] : 0;
      exchanged[k] = Math.abs(a[k]) > Math.abs(floored(first));
      pivots[k] = exchanged[k] ? a[k] : floored(first);
      uppers[k] = exchanged[k] ? -shift : second;
      multipliers[k] = (exchanged[k] ? first : a[k]) / pivots[k];
      first = (exchanged[k] ? second : -shift) - multipliers[k] * uppers[k];
      second = exchanged[k] ? Rows.flushed(-multipliers[k] * further) : further;
    }
    pivots[a.length] = floored(first);
  }

  /** Replaces a right side by a multiple of the solution. */
  void solve(double[] z) {
    for (int k = 0; k < a.length; k++) {
      double top = exchanged[k] ? z[k + 1] : z[k];
      z[k + 1] = Rows.flushed((exchanged[k] ? z[k] : z[k + 1]) - multipliers[k] * top);
      z[k] = top;
    }
    z[a.length] /= pivots[a.length];
    for (int k = a.length - 1; k >= 0; k--) {
      double further = exchanged[k] && k + 1 < a.length ? a[k + 1] * z[k + 2] : 0;
      z[k] = Rows.flushed((z[k] - uppers[k] * z[k + 1] - further) / pivots[k]);
      if (Math.abs(z[k]) > HUGE) {
        Rows.scale(z, 1 / HUGE, 0, z.length);
      }
    }
  }

  private static double floored(double pivot) {
    return Math.abs(pivot) < LEAST_PIVOT ? Math.copySign(LEAST_PIVOT, pivot) : pivot;
  }
}
