package dev.svals.dense.internal.complex;

import dev.svals.core.internal.runtime.Span;
import dev.svals.dense.internal.blas.Rows;
import java.util.Arrays;

/**
 * Two fused matrix-vector products (ZGEMV) over a row block of A, a complex matrix with its {@link
 * DelayedUpdate}. While a row is in the cache it serves two reflectors: it gives its entry of x =
 * −τ·A·conj(v) and so of the next column c, and then adds its term to cᴴ·A. An instance holds the
 * sums of one part.
 */
final class FusedGemvPass {
  private static final int GROUP = 2 * Gemm3mOperand.ROW_UNIT;

  /** This row block's contribution to cᴴ times the matrix as it is stored, a split row. */
  final double[][] projection;

  /**
   * Its contribution to the products of conj(c) with the left rows of the update, and last with c.
   */
  final double[] overlaps;

  private final double[][] a;
  private final int columns;
  private final DelayedUpdate update;
  private final double[][] c;
  private final int run;
  private final ComplexDots dots;
  private final double[][] partial;
  private final double[] sums;
  private final double[] factors = new double[GROUP];
  private final double[][] leftAndC;

  /** Prepares to leave x in the next left row of the update, and c in a split row. */
  FusedGemvPass(double[][] a, int columns, DelayedUpdate update, double[][] c, int run) {
    this.a = a;
    this.columns = columns;
    this.update = update;
    this.c = c;
    this.run = run;
    dots = new ComplexDots(run);
    projection = Rows.allocate(2, columns);
    partial = Rows.allocate(2, columns);
    overlaps = new double[update.left.length + 2];
    sums = new double[a.length];
    leftAndC = new double[overlaps.length][];
  }

  /**
   * Processes some rows, for the v of {@link DelayedUpdate#prepareFor}. The head's row adds no
   * term.
   */
  void run(int head, double tau, Span rows) {
    int size = update.size();
    for (int part = 0; part < 2; part++) {
      Arrays.fill(update.left[size + part], rows.from(), rows.to(), 0);
      Arrays.fill(c[part], rows.from(), rows.to(), 0);
      Arrays.fill(projection[part], 0);
      Arrays.fill(partial[part], 0);
    }
    SplitRows.addAll(update.left, size, update.timesV, update.left, 0, size, rows);
    SplitRows.addAll(c, 0, update.atHead, update.left, 0, size, rows);
    Span reflected = new Span(head, columns);
    Span later = new Span(head + 1, columns);
    for (int i = 2 * rows.to() - GROUP; i >= 2 * rows.from(); i -= GROUP) {
      Span group = new Span(Math.max(i, 2 * head), i + GROUP);
      dots.of(update.right, size, a, group, reflected, sums);
      findEntries(head, tau, group);
      SplitRows.addAll(partial, 0, factors, a, group.from(), group.size(), later);
      if ((i / 2 - rows.from()) % run == 0) {
        Rows.addCompensated(projection[0], partial[0], later.from(), columns);
        Rows.addCompensated(projection[1], partial[1], later.from(), columns);
      }
    }
    System.arraycopy(update.left, 0, leftAndC, 0, size + 2);
    System.arraycopy(c, 0, leftAndC, size + 2, 2);
    Span below = new Span(Math.min(rows.to(), Math.max(rows.from(), head + 1)), rows.to());
    dots.of(c, 0, leftAndC, new Span(0, size + 4), below, overlaps);
  }

  /** Completes x and c in a group of rows, and sets the factors to the conjugates of c. */
  private void findEntries(int head, double tau, Span group) {
    double[] xRe = update.left[update.size()];
    double[] xIm = update.left[update.size() + 1];
    double[] cRe = c[0];
    double[] cIm = c[1];
    for (int i = group.from(); i != group.to(); i += 2) {
      int row = i / 2;
      xRe[row] = Rows.flushed(-tau * (sums[i] + xRe[row]));
      xIm[row] = Rows.flushed(-tau * (sums[i + 1] + xIm[row]));
      cRe[row] = Rows.flushed(a[i][head] + (cRe[row] + xRe[row]));
      cIm[row] = Rows.flushed(a[i + 1][head] + (cIm[row] + xIm[row]));
      factors[i - group.from()] = row == head ? 0 : cRe[row];
      factors[i - group.from() + 1] = row == head ? 0 : -cIm[row];
    }
  }
}
