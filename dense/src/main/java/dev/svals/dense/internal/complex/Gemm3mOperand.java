package dev.svals.dense.internal.complex;

import dev.svals.core.internal.runtime.Span;
import dev.svals.dense.internal.blas.Gemm;
import dev.svals.dense.internal.blas.Rows;
import java.util.Arrays;

/**
 * Complex rows as three real matrices, for the 3M method: with p = a·c, q = b·d and r = (a + b)·(c
 * + d), the product of a + i·b and c + i·d is (p − q) + i·(r − p − q). A factor holds its two parts
 * and their sum, or their difference to stand for its conjugate; a product holds p, q and r.
 */
final class Gemm3mOperand {
  /** Counts of complex rows are multiples of this. */
  static final int ROW_UNIT = Gemm.ROW_UNIT / 2;

  /** The rows of both factors stay in the second-level cache at this length. */
  private static final int BLOCK_COLUMNS = 512;

  final double[][] re;
  final double[][] im;
  final double[][] mixed;

  private Gemm3mOperand(double[][] re, double[][] im, double[][] mixed) {
    this.re = re;
    this.im = im;
    this.mixed = mixed;
  }

  /** Returns this many rows of zeros. */
  static Gemm3mOperand allocate(int count, int length) {
    return new Gemm3mOperand(
        Rows.allocate(count, length), Rows.allocate(count, length), Rows.allocate(count, length));
  }

  /** Returns a workspace in which to {@link #update} a matrix of this many columns. */
  static Gemm3mOperand forUpdates(int columns) {
    return allocate(Gemm.areTiled() ? ROW_UNIT : 3, columns);
  }

  /** Returns into how many column blocks a product cuts some columns. */
  static int columnBlocks(Span columns) {
    return (columns.size() + BLOCK_COLUMNS - 1) / BLOCK_COLUMNS;
  }

  /** Returns a view of split rows, with an array for their third part. */
  static Gemm3mOperand of(double[][] split, double[][] mixed) {
    Gemm3mOperand factor =
        new Gemm3mOperand(new double[mixed.length][], new double[mixed.length][], mixed);
    SplitRows.pick(split, new Span(0, mixed.length), 0, factor.re);
    SplitRows.pick(split, new Span(0, mixed.length), 1, factor.im);
    return factor;
  }

  /** Returns a view of these rows and then those of another. */
  Gemm3mOperand followedBy(Gemm3mOperand next) {
    return new Gemm3mOperand(join(re, next.re), join(im, next.im), join(mixed, next.mixed));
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

  /**
   * Adds Σ_p left[p][at + i]·right[p][j] to each entry (i, j), summed separately here and added at
   * once.
   */
  void update(
      double[][] a, Span rows, Gemm3mOperand left, int at, Gemm3mOperand right, Span columns) {
    Span group = new Span(0, re.length);
    for (int s = 0, columnBlocks = columnBlocks(columns); s < columnBlocks; s++) {
      Span columnBlock = columns.part(s, columnBlocks, 1);
      for (int i = rows.from(); i < rows.to(); i += group.size()) {
        Gemm.update(re, group, left.re, at + i, right.re, columnBlock);
        Gemm.update(im, group, left.im, at + i, right.im, columnBlock);
        Gemm.update(mixed, group, left.mixed, at + i, right.mixed, columnBlock);
        for (int p = 0; p < re.length; p++) {
          collect(p, a, 2 * (i + p), 1, columnBlock.from(), columnBlock.to());
        }
      }
    }
  }

  /**
   * Adds this product, in which one factor stood for its conjugate, to split rows, and clears it.
   */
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
