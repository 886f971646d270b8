package dev.svals.dense.internal.reduction;

import dev.svals.dense.internal.kernels.Dots;
import dev.svals.dense.internal.kernels.Rows;
import dev.svals.dense.internal.matrix.View;
import dev.svals.dense.internal.reflectors.Householder;
import java.util.Arrays;

/**
 * Golub and Kahan's bidiagonalization, one reflection at a time, for a matrix that fits the cache.
 * Its sums are compensated, as a small matrix has a tight limit on its error.
 */
final class DirectReduction extends View {
  /** Rows are combined so many at a time, and padded to a multiple of that. */
  static final int GROUP = 4;

  private final double[][] a;
  private final double[][] column;
  private final double[] sums;
  private final double[] w;
  private final double[] lost;

  /** Takes a scaled and padded matrix with no more columns than rows. */
  DirectReduction(double[][] a, int columns) {
    super(columns, columns);
    this.a = a;
    column = new double[1][a.length];
    sums = new double[a.length];
    w = new double[columns];
    lost = new double[columns];
  }

  @Override
  public double get(int i, int j) {
    return a[i][j];
  }

  /** Makes the matrix bidiagonal, in place. Entries outside the two diagonals are left over. */
  void run() {
    for (int k = 0; k < columns(); k++) {
      clearColumn(k);
      if (k + 2 < columns()) {
        clearRow(k);
      }
    }
  }

  private void clearColumn(int k) {
    double[] u = column[0];
    for (int i = k; i < a.length; i++) {
      u[i] = a[i][k];
    }
    double tau = reflect(column, 0, k, a.length);
    a[k][k] = u[k];
    int from = k + 1;
    if (tau != 0 && from < columns()) {
      u[k] = 1;
      Arrays.fill(w, from, columns(), 0);
      Arrays.fill(lost, from, columns(), 0);
      for (int i = a.length - GROUP; i > k - GROUP; i -= GROUP) {
        combine(u, i, from);
      }
      Rows.scale(w, -tau, from, columns());
      for (int i = k; i < a.length; i++) {
        Rows.addMultiple(a[i], u[i], w, from, columns());
      }
    }
    u[k] = 0;
  }

  /** Adds four rows times their entries of u to w, by Kahan's summation. */
  private void combine(double[] u, int i, int from) {
    double[] r0 = a[i];
    double[] r1 = a[i + 1];
    double[] r2 = a[i + 2];
    double[] r3 = a[i + 3];
    double u0 = u[i];
    double u1 = u[i + 1];
    double u2 = u[i + 2];
    double u3 = u[i + 3];
    double[] sum = w;
    double[] error = lost;
    for (int j = from; j < sum.length; j++) {
      double term = u0 * r0[j] + (u1 * r1[j] + (u2 * r2[j] + (u3 * r3[j] + error[j])));
      double before = sum[j];
      double after = before + term;
      sum[j] = after;
      error[j] = term - (after - before);
    }
  }

  private void clearRow(int k) {
    double[] v = a[k];
    int head = k + 1;
    double tau = reflect(a, k, head, columns());
    if (tau != 0) {
      double beta = v[head];
      v[head] = 1;
      Dots.of(v, a, k + 1, a.length, head, columns(), sums);
      for (int i = k + 1; i < a.length; i++) {
        Rows.addMultiple(a[i], Rows.flushed(-tau * sums[i]), v, head, columns());
      }
      v[head] = beta;
    }
  }

  /** Replaces part of a row by β and the tail of its reflector, and returns τ. */
  private double reflect(double[][] rows, int i, int head, int end) {
    double[] x = rows[i];
    Dots.of(x, rows, i, i + 1, head + 1, end, sums);
    if (Householder.isNegligible(sums[i])) {
      return 0;
    }
    double beta = Householder.beta(x[head], sums[i]);
    double pivot = x[head] - beta;
    Rows.scale(x, 1 / pivot, head + 1, end);
    x[head] = beta;
    return -pivot / beta;
  }
}
