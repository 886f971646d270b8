package dev.svals.dense.internal.split;

import dev.svals.core.internal.runtime.Span;
import dev.svals.dense.internal.kernels.Products;
import dev.svals.dense.internal.kernels.Rows;
import java.util.Arrays;

/**
 * Complex rows as three real matrices, for Gauss's product: with p = a·c, q = b·d and r = (a +
 * b)·(c + d), the product of a + i·b and c + i·d is (p − q) + i·(r − p − q). A factor holds its two
 * parts and their sum, or their difference to stand for its conjugate; a product holds p, q and r.
 */
public final class GaussFactor {
  /** Counts of complex rows are multiples of this. */
  public static final int ROW_UNIT = Products.ROW_UNIT / 2;

  /** The rows of both factors stay in the second-level cache at this length. */
  private static final int STRIP = 512;

  public final double[][] re;
  public final double[][] im;
  final double[][] mixed;

  private GaussFactor(double[][] re, double[][] im, double[][] mixed) {
    this.re = re;
    this.im = im;
    this.mixed = mixed;
  }

  /** Returns so many rows of zeros. */
  public static GaussFactor allocate(int count, int length) {
    return new GaussFactor(
        Rows.allocate(count, length), Rows.allocate(count, length), Rows.allocate(count, length));
  }

  /** Returns room in which to {@link #update} a matrix of so many columns. */
  public static GaussFactor forUpdates(int columns) {
    return allocate(Products.areTiled() ? ROW_UNIT : 3, columns);
  }

  /** Returns into how many strips a product cuts some columns. */
  static int strips(Span columns) {
    return (columns.size() + STRIP - 1) / STRIP;
  }

  /** Sees split rows, with room for their third part. */
  public static GaussFactor of(double[][] split, double[][] mixed) {
    GaussFactor factor =
        new GaussFactor(new double[mixed.length][], new double[mixed.length][], mixed);
    SplitRows.pick(split, new Span(0, mixed.length), 0, factor.re);
    SplitRows.pick(split, new Span(0, mixed.length), 1, factor.im);
    return factor;
  }

  /** Sees these rows and then those of another. */
  public GaussFactor followedBy(GaussFactor next) {
    return new GaussFactor(join(re, next.re), join(im, next.im), join(mixed, next.mixed));
  }

  private static double[][] join(double[][] first, double[][] second) {
    double[][] rows = Arrays.copyOf(first, first.length + second.length);
    System.arraycopy(second, 0, rows, first.length, second.length);
    return rows;
  }

  /** Sets the third part to re + sign·im. */
  public void complete(double sign, Span columns) {
    for (int p = 0; p < re.length; p++) {
      mix(re[p], sign, im[p], mixed[p], columns.from(), columns.to());
    }
  }

  static void mix(double[] a, double sign, double[] b, double[] target, int from, int to) {
    for (int j = from; j < to; j++) {
      target[j] = a[j] + sign * b[j];
    }
  }

  /**
   * Adds Σ_p left[p][at + i]·right[p][j] to each entry (i, j), summed apart here and added at once.
   */
  public void update(
      double[][] a, Span rows, GaussFactor left, int at, GaussFactor right, Span columns) {
    Span group = new Span(0, re.length);
    for (int s = 0, strips = strips(columns); s < strips; s++) {
      Span strip = columns.part(s, strips, 1);
      for (int i = rows.from(); i < rows.to(); i += group.size()) {
        Products.update(re, group, left.re, at + i, right.re, strip);
        Products.update(im, group, left.im, at + i, right.im, strip);
        Products.update(mixed, group, left.mixed, at + i, right.mixed, strip);
        for (int p = 0; p < re.length; p++) {
          collect(p, a, 2 * (i + p), 1, strip.from(), strip.to());
        }
      }
    }
  }

  /**
   * Adds this product, in which one factor stood for its conjugate, to split rows, and clears it.
   */
  public void collectConjugated(double[][] split, Span columns) {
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
