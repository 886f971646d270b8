package dev.svals.dense.internal.complex;

import dev.svals.dense.internal.kernels.Rows;
import dev.svals.solver.internal.runtime.Span;
import java.util.Arrays;

/**
 * Complex rows as three real matrices, for Gauss's product: with p = a·c, q = b·d and r = (a +
 * b)·(c + d), the product of a + i·b and c + i·d is (p − q) + i·(r − p − q). A factor holds its two
 * parts and their sum, or their difference to stand for its conjugate; a product holds p, q and r.
 */
final class GaussFactor {
  final double[][] re;
  final double[][] im;
  final double[][] mixed;

  private GaussFactor(double[][] re, double[][] im, double[][] mixed) {
    this.re = re;
    this.im = im;
    this.mixed = mixed;
  }

  /** Returns so many rows of zeros. */
  static GaussFactor allocate(int count, int length) {
    return new GaussFactor(
        Rows.allocate(count, length), Rows.allocate(count, length), Rows.allocate(count, length));
  }

  /** Sees split rows, with room for their third part. */
  static GaussFactor of(double[][] split, double[][] mixed) {
    GaussFactor factor =
        new GaussFactor(new double[mixed.length][], new double[mixed.length][], mixed);
    SplitRows.pick(split, new Span(0, mixed.length), 0, factor.re);
    SplitRows.pick(split, new Span(0, mixed.length), 1, factor.im);
    return factor;
  }

  /** Sees these rows and then those of another. */
  GaussFactor followedBy(GaussFactor next) {
    return new GaussFactor(join(re, next.re), join(im, next.im), join(mixed, next.mixed));
  }

  private static double[][] join(double[][] first, double[][] second) {
    double[][] rows = Arrays.copyOf(first, first.length + second.length);
    System.arraycopy(second, 0, rows, first.length, second.length);
    return rows;
  }

  /** Sets the third part to re + sign·im. */
  void complete(double sign, Span columns) {
    for (int p = 0; p < re.length; p++) {
      mix(re[p], sign, im[p], mixed[p], columns.from(), columns.to());
    }
  }

  static void mix(double[] a, double sign, double[] b, double[] target, int from, int to) {
    for (int j = from; j < to; j++) {
      target[j] = a[j] + sign * b[j];
    }
  }

  /** Adds this product to the split rows from the complex row i on, and clears it. */
  void collect(double[][] split, int i, Span columns) {
    for (int p = 0; p < re.length; p++) {
      collect(p, split, 2 * (i + p), 1, columns.from(), columns.to());
    }
  }

  /** The same, to the first rows, for a product in which one factor stood for its conjugate. */
  void collectConjugated(double[][] split, Span columns) {
    for (int p = 0; p < re.length; p++) {
      collect(p, split, 2 * p, -1, columns.from(), columns.to());
    }
  }

  private void collect(int row, double[][] split, int at, double sign, int from, int to) {
    double[] p = re[row];
    double[] q = im[row];
    double[] r = mixed[row];
    double[] real = split[at];
    double[] imaginary = split[at + 1];
    for (int j = from; j < to; j++) {
      double first = p[j];
      double second = sign * q[j];
      real[j] += first - second;
      imaginary[j] += r[j] - (first + second);
      p[j] = 0;
      q[j] = 0;
      r[j] = 0;
    }
  }
}
