package dev.svals.dense.internal.householder;

import dev.svals.dense.internal.blas.Rows;
import java.util.Arrays;

/**
 * Applies one Householder reflector from the left (DLARF) to a small matrix. Its sums are
 * compensated, as a small matrix has a tight limit on its error.
 */
public final class UnblockedUpdate {
  /** Rows are combined this many at a time, and must be padded to a multiple of that. */
  public static final int GROUP = 4;

  private final double[] w;
  private final double[] compensation;

  /** Allocates workspace for this many columns. */
  public UnblockedUpdate(int columns) {
    w = new double[columns];
    compensation = new double[columns];
  }

  /** Applies I − τ·u·uᵀ to the columns from one on. Above its head, u is zero. */
  public void apply(double[][] a, double[] u, int head, double tau, int from) {
    project(a, u, head, tau, from);
    for (int i = head; i < u.length; i++) {
      Rows.addMultiple(a[i], u[i], w, from, w.length);
    }
  }

  /** Returns −τ·uᵀ·A in those columns, in an array that the next call uses again. */
  public double[] project(double[][] a, double[] u, int head, double tau, int from) {
    Arrays.fill(w, from, w.length, 0);
    Arrays.fill(compensation, from, w.length, 0);
    for (int i = u.length - GROUP; i > head - GROUP; i -= GROUP) {
      combine(a, u, i, from);
    }
    Rows.scale(w, -tau, from, w.length);
    return w;
  }

  /** Adds four rows times their entries of u to w, by Kahan's summation. */
  private void combine(double[][] a, double[] u, int i, int from) {
    double[] r0 = a[i];
    double[] r1 = a[i + 1];
    double[] r2 = a[i + 2];
    double[] r3 = a[i + 3];
    double u0 = u[i];
    double u1 = u[i + 1];
    double u2 = u[i + 2];
    double u3 = u[i + 3];
    double[] sum = w;
    double[] error = compensation;
    for (int j = from; j < sum.length; j++) {
      double term = u0 * r0[j] + (u1 * r1[j] + (u2 * r2[j] + (u3 * r3[j] + error[j])));
      double before = sum[j];
      double after = before + term;
      sum[j] = after;
      error[j] = term - (after - before);
    }
  }
}
