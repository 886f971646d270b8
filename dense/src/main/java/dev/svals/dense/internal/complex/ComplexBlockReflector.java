package dev.svals.dense.internal.complex;

import dev.svals.core.internal.runtime.Span;
import dev.svals.dense.internal.blas.Gemm;
import dev.svals.dense.internal.blas.Rows;
import java.util.Arrays;

/**
 * A complex block reflector in compact WY form Q = I + V·T·Vᴴ (Schreiber and Van Loan; ZGEQR2 and
 * ZLARFT), each reflector a split row.
 */
final class ComplexBlockReflector {
  /** The complex reflectors that fill a real panel, and the width of the band. */
  static final int WIDTH = Rows.PANEL / 2;

  /** The vectors to factor, and then Vᵀ. */
  final double[][] v;

  /** The panel's R factor, by columns. */
  final double[][] rFactor;

  /** V as a factor of a product, and its conjugate. */
  final Gemm3mOperand plain;

  final Gemm3mOperand conjugate;

  /** The real form of T, with blocks [x −y; y x]. */
  final double[][] t;

  private Span span = new Span(0, 0);
  private final ComplexHouseholder reflection = new ComplexHouseholder();
  private final double[] sums;
  private final double[] spare;

  /** Allocates workspace for this many vectors of this length. */
  ComplexBlockReflector(int count, int length) {
    v = Rows.allocate(2 * count, length);
    plain = Gemm3mOperand.of(v, Rows.allocate(count, length));
    conjugate = Gemm3mOperand.of(v, Rows.allocate(count, length));
    rFactor = new double[2 * count][count];
    t = new double[2 * count][2 * count];
    sums = new double[2 * count];
    spare = new double[2 * count];
  }

  /** Returns the entries that the reflectors act on. */
  Span span() {
    return span;
  }

  /** Starts with no reflectors, on these entries. */
  void start(Span entries) {
    span = entries;
    for (double[] row : t) {
      Arrays.fill(row, 0);
    }
  }

  /**
   * Takes a reflector that was found elsewhere, in some entries of the split row at p, as the k-th.
   */
  void append(int k, double[][] rows, int p, Span entries, double tau) {
    for (int part = 0; part < 2; part++) {
      Arrays.fill(v[2 * k + part], 0);
      System.arraycopy(
          rows[p + part], entries.from(), v[2 * k + part], entries.from(), entries.size());
    }
    SplitRows.dots(v, 2 * k, v, new Span(0, 2 * k), entries, sums, spare);
    Rows.scale(sums, -tau, 0, 2 * k);
    extendT(2 * k, tau);
  }

  /**
   * Finds the reflectors that make the given number of leading vectors, within a span, lower
   * triangular.
   */
  void factor(int count, Span entries) {
    start(entries);
    for (int k = 0; k < count; k++) {
      reflect(2 * k, 2 * count);
    }
    plain.complete(1, entries);
    conjugate.complete(-1, entries);
  }

  /**
   * Turns the vector at row k into its reflector, applies that to the later ones, and extends T.
   */
  private void reflect(int k, int rows) {
    int from = span.from();
    int to = span.to();
    int head = from + k / 2;
    for (int part = k; part < k + 2; part++) {
      System.arraycopy(v[part], from, rFactor[part], 0, head + 1 - from);
      Arrays.fill(v[part], from, head, 0);
    }
    SplitRows.dots(v, k, v, new Span(0, rows), new Span(head + 1, to), sums, spare);
    reflection.find(v[k][head], v[k + 1][head], sums[k]);
    reflection.normalize(v[k], v[k + 1], head, to);
    if (reflection.tau == 0) {
      return;
    }
    rFactor[k][k / 2] = reflection.betaRe;
    rFactor[k + 1][k / 2] = reflection.betaIm;
    for (int j = 0; j < rows; j += 2) {
      // −τ·vᴴ·(vector j)
      double re = reflection.scaleRe * sums[j] + reflection.scaleIm * sums[j + 1];
      double im = reflection.scaleRe * sums[j + 1] - reflection.scaleIm * sums[j];
      sums[j] = Rows.flushed(-reflection.tau * (v[j][head] + re));
      sums[j + 1] = Rows.flushed(-reflection.tau * (v[j + 1][head] + im));
      if (j > k) {
        SplitRows.addMultiple(v, j, sums[j], sums[j + 1], v, k, head, to);
      }
    }
    extendT(k, reflection.tau);
  }

  private void extendT(int k, double tau) {
    t[k][k] = -tau;
    t[k + 1][k + 1] = -tau;
    for (int i = 0; i < k; i += 2) {
      double re = 0;
      double im = 0;
      for (int j = i; j < k; j++) {
        double conjugated = j % 2 == 0 ? sums[j] : -sums[j];
        re += t[i][j] * conjugated;
        im += t[i + 1][j] * conjugated;
      }
      t[i][k] = Rows.flushed(re);
      t[i + 1][k] = Rows.flushed(im);
      t[i][k + 1] = -t[i + 1][k];
      t[i + 1][k + 1] = t[i][k];
    }
  }

  /** Sets W = Tᴴ·Y in some columns of split rows. */
  void coefficients(double[][] y, double[][] w, Span columns) {
    for (double[] row : w) {
      Arrays.fill(row, columns.from(), columns.to(), 0);
    }
    Gemm.update(w, new Span(0, t.length), t, 0, y, columns);
    for (double[] row : w) {
      Rows.scale(row, 1, columns.from(), columns.to());
    }
  }
}
