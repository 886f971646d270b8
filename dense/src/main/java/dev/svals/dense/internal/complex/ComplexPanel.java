package dev.svals.dense.internal.complex;

import dev.svals.dense.internal.kernels.Products;
import dev.svals.dense.internal.kernels.Rows;
import dev.svals.dense.internal.reflectors.BlockReflector;
import dev.svals.dense.internal.reflectors.KeptReflector;
import dev.svals.solver.internal.runtime.Span;
import java.util.Arrays;

/**
 * A panel of complex reflections in the compact form Q = I + V·T·Vᴴ, each reflector a split row.
 */
final class ComplexPanel {
  /** The complex reflections that fill a real panel, and the width of the band. */
  static final int WIDTH = Rows.PANEL / 2;

  /** The vectors to factor, and then Vᵀ. */
  final double[][] v;

  /** What the reflections leave of each vector: its first entries, up to the diagonal. */
  final double[][] triangle = new double[Rows.PANEL][WIDTH];

  /** V as a factor of a product, and its conjugate. */
  final GaussFactor plain;

  final GaussFactor conjugate;

  /** The real form of T, with blocks [x −y; y x]. */
  private final double[][] t = new double[Rows.PANEL][Rows.PANEL];

  private Span span = new Span(0, 0);
  private final ComplexHouseholder reflection = new ComplexHouseholder();
  private final double[] sums = new double[Rows.PANEL];
  private final double[] spare = new double[Rows.PANEL];

  /** Makes room for vectors of this length. */
  ComplexPanel(int length) {
    v = Rows.allocate(Rows.PANEL, length);
    plain = GaussFactor.of(v, Rows.allocate(WIDTH, length));
    conjugate = GaussFactor.of(v, Rows.allocate(WIDTH, length));
  }

  /** Finds the reflections that make the first so many vectors, within a span, lower triangular. */
  void factor(int count, Span entries) {
    span = entries;
    for (double[] row : t) {
      Arrays.fill(row, 0);
    }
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
      System.arraycopy(v[part], from, triangle[part], 0, head + 1 - from);
      Arrays.fill(v[part], from, head, 0);
    }
    SplitRows.dots(v[k], v[k + 1], v, new Span(0, rows), new Span(head + 1, to), sums, spare);
    reflection.find(v[k][head], v[k + 1][head], sums[k]);
    reflection.normalize(v[k], v[k + 1], head, to);
    if (reflection.tau == 0) {
      return;
    }
    triangle[k][k / 2] = reflection.betaRe;
    triangle[k + 1][k / 2] = reflection.betaIm;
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
    extendT(k);
  }

  private void extendT(int k) {
    t[k][k] = -reflection.tau;
    t[k + 1][k + 1] = -reflection.tau;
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
    Products.update(w, new Span(0, Rows.PANEL), t, 0, y, columns);
    for (double[] row : w) {
      Rows.scale(row, 1, columns.from(), columns.to());
    }
  }

  /**
   * Returns the real reflections that do to split columns what so many of these do to complex ones.
   *
   * @param real room for them, twice as long as this panel
   */
  KeptReflector keep(int count, BlockReflector real) {
    for (int p = 0; p < 2 * count; p += 2) {
      SplitRows.interleave(v[p], v[p + 1], span.from(), span.to(), real.v[p], real.v[p + 1]);
    }
    Arrays.setAll(real.t, p -> t[p]);
    real.adopt(2 * count, new Span(2 * span.from(), 2 * span.to()));
    return new KeptReflector(real, 2 * count);
  }
}
