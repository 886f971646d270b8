package dev.svals.dense.internal.complex;

import dev.svals.core.internal.runtime.Platform;
import dev.svals.core.internal.runtime.Span;
import dev.svals.dense.internal.blas.Dots;

/**
 * Level-1 BLAS (ZDOTC, ZAXPY) in split storage: a complex row is a row of real parts followed by
 * one of imaginary parts.
 */
final class SplitRows {
  private SplitRows() {}

  /**
   * Sets sums[i] + i·sums[i + 1] to the product of the conjugate of the row of x at p with the row
   * at i, over some columns, for the even i of a span. Its error suits a matrix of any order.
   *
   * @param spare as long as the sums
   */
  static void dots(
      double[][] x,
      int p,
      double[][] rows,
      Span which,
      Span columns,
      double[] sums,
      double[] spare) {
    Dots.of(x[p], rows, which.from(), which.to(), columns.from(), columns.to(), sums);
    Dots.of(x[p + 1], rows, which.from(), which.to(), columns.from(), columns.to(), spare);
    for (int i = which.from(); i < which.to(); i += 2) {
      sums[i] += spare[i + 1];
      sums[i + 1] -= spare[i];
    }
  }

  /** Adds to the row of c at i a multiple of each row in this many real ones of x from p on. */
  static void addAll(
      double[][] c, int i, double[] factors, double[][] x, int p, int count, Span columns) {
    int k = 0;
    for (; Platform.HAS_FMA && k + 4 <= count; k += 4) {
      addTwo(c, i, factors, k, x, p + k, columns.from(), columns.to());
    }
    for (; k < count; k += 2) {
      addMultiple(c, i, factors[k], factors[k + 1], x, p + k, columns.from(), columns.to());
    }
  }

  /** Adds (a + i·b) times the row of x at p to the row of c at i. */
  static void addMultiple(
      double[][] c, int i, double a, double b, double[][] x, int p, int from, int to) {
    double[] re = c[i];
    double[] im = c[i + 1];
    double[] xRe = x[p];
    double[] xIm = x[p + 1];
    for (int j = from; j < to; j++) {
      double s = xRe[j];
      double t = xIm[j];
      re[j] += a * s - b * t;
      im[j] += a * t + b * s;
    }
  }

  /** Adds multiples of two complex rows of x from p on; the factors are interleaved from k on. */
  private static void addTwo(
      double[][] c, int i, double[] factors, int k, double[][] x, int p, int from, int to) {
    double[] re = c[i];
    double[] im = c[i + 1];
    double[] x0 = x[p];
    double[] x1 = x[p + 1];
    double[] x2 = x[p + 2];
    double[] x3 = x[p + 3];
    double f0 = factors[k];
    double f1 = factors[k + 1];
    double f2 = factors[k + 2];
    double f3 = factors[k + 3];
    double minus1 = -f1;
    double minus3 = -f3;
    for (int j = from; j < to; j++) {
      double y0 = x0[j];
      double y1 = x1[j];
      double y2 = x2[j];
      double y3 = x3[j];
      re[j] = Math.fma(f0, y0, Math.fma(minus1, y1, Math.fma(f2, y2, Math.fma(minus3, y3, re[j]))));
      im[j] = Math.fma(f0, y1, Math.fma(f1, y0, Math.fma(f2, y3, Math.fma(f3, y2, im[j]))));
    }
  }

  /** Lists the real (0) or the imaginary (1) parts of some complex rows, without a copy. */
  static void pick(double[][] a, Span rows, int part, double[][] picked) {
    for (int i = 0; i < rows.size(); i++) {
      picked[i] = a[2 * (rows.from() + i) + part];
    }
  }

  /** Writes v and i·v, with interleaved parts, as two real vectors from twice the index on. */
  static void interleave(double[] re, double[] im, int from, int to, double[] v, double[] timesI) {
    for (int j = from; j < to; j++) {
      v[2 * j] = re[j];
      v[2 * j + 1] = im[j];
      timesI[2 * j] = -im[j];
      timesI[2 * j + 1] = re[j];
    }
  }
}
