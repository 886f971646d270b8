package dev.svals.dense.internal.blas;

import dev.svals.core.internal.runtime.Platform;

/** The rank-2 update A += u·yᵀ + x·vᵀ (two DGER), four rows in one loop. */
public final class RankTwoUpdate {
  private RankTwoUpdate() {}

  /** Changes the four rows from i on, in the columns from one to the end of y. */
  public static void add(
      double[][] a, int i, double[] u, double[] y, double[] x, double[] v, int from) {
    if (!Platform.HAS_FMA) {
      for (int row = i; row < i + 4; row++) {
        Rows.addMultiple(a[row], u[row], y, from, y.length);
        Rows.addMultiple(a[row], x[row], v, from, y.length);
      }
      return;
    }
    double[] a0 = a[i];
    double[] a1 = a[i + 1];
    double[] a2 = a[i + 2];
    double[] a3 = a[i + 3];
    double u0 = u[i];
    double u1 = u[i + 1];
    double u2 = u[i + 2];
    double u3 = u[i + 3];
    double x0 = x[i];
    double x1 = x[i + 1];
    double x2 = x[i + 2];
    double x3 = x[i + 3];
    for (int j = from; j < y.length; j++) {
      double yj = y[j];
      double vj = v[j];
      a0[j] = Math.fma(x0, vj, Math.fma(u0, yj, a0[j]));
      a1[j] = Math.fma(x1, vj, Math.fma(u1, yj, a1[j]));
      a2[j] = Math.fma(x2, vj, Math.fma(u2, yj, a2[j]));
      a3[j] = Math.fma(x3, vj, Math.fma(u3, yj, a3[j]));
    }
  }
}
