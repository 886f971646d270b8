package dev.svals.dense.internal.complex;

import dev.svals.dense.internal.kernels.Rows;
import dev.svals.dense.internal.reflectors.BlockReflector;
import dev.svals.solver.internal.runtime.Span;
import java.util.Arrays;

/**
 * A panel of complex reflections, Q = I + V·T·Vᴴ. The rows of {@link #v} are split, and {@link #t}
 * is the real form of the conjugate of T. With it a {@code RowReflection} turns each row a of a
 * split matrix into Qᴴ·a; for columns, {@link #writeRealForm} makes a real panel of it.
 */
final class ComplexPanel extends BlockReflector {
  /** The complex reflections that fill a real panel, and the width of the band. */
  static final int WIDTH = Rows.PANEL / 2;

  private final ComplexHouseholder reflection = new ComplexHouseholder();
  private final double[] sums = new double[Rows.PANEL];
  private final double[] spare = new double[Rows.PANEL];

  /** Makes room for vectors of this length. */
  ComplexPanel(int length) {
    super(Rows.allocate(Rows.PANEL, length));
  }

  /** As for a real panel, but it counts complex vectors, and the triangle's rows are split. */
  @Override
  public boolean factor(int count, Span entries) {
    actOn(entries);
    for (double[] row : t) {
      Arrays.fill(row, 0);
    }
    boolean any = false;
    for (int k = 0; k < count; k++) {
      any |= reflect(2 * k, 2 * count);
    }
    return any;
  }

  /**
   * Turns the vector at row k into its reflector, applies that to the later ones, and extends T.
   */
  private boolean reflect(int k, int rows) {
    int from = span().from();
    int to = span().to();
    int head = from + k / 2;
    for (int part = k; part < k + 2; part++) {
      System.arraycopy(v[part], from, triangle[part], 0, head + 1 - from);
      Arrays.fill(v[part], from, head, 0);
    }
    SplitRows.dots(v[k], v[k + 1], v, new Span(0, rows), new Span(head + 1, to), sums, spare);
    reflection.find(v[k][head], v[k + 1][head], sums[k]);
    reflection.normalize(v[k], v[k + 1], head, to);
    if (reflection.tau == 0) {
      return false;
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
    return true;
  }

  private void extendT(int k) {
    t[k][k] = -reflection.tau;
    t[k + 1][k + 1] = -reflection.tau;
    for (int i = 0; i < k; i += 2) {
      double re = 0;
      double im = 0;
      for (int j = i; j < k; j++) {
        re += t[i][j] * sums[j];
        im += t[i + 1][j] * sums[j];
      }
      t[i][k] = Rows.flushed(re);
      t[i + 1][k] = Rows.flushed(im);
      t[i][k + 1] = -t[i + 1][k];
      t[i + 1][k + 1] = t[i][k];
    }
  }

  /** Makes a real panel act on split columns as so many of these reflections do on complex ones. */
  void writeRealForm(int count, BlockReflector real) {
    real.actOn(new Span(2 * span().from(), 2 * span().to()));
    for (int p = 0; p < 2 * count; p += 2) {
      SplitRows.interleave(v[p], v[p + 1], span().from(), span().to(), real.v[p], real.v[p + 1]);
    }
    for (int i = 0; i < Rows.PANEL; i++) {
      for (int j = 0; j < Rows.PANEL; j++) {
        real.t[i][j] = (i + j) % 2 == 0 ? t[i][j] : -t[i][j];
      }
    }
  }

  /** First joins the four real products of a reflector and a row into their complex one. */
  @Override
  protected void coefficients(double[][] y, double[][] w, Span columns) {
    for (int p = 0; p < Rows.PANEL; p += 2) {
      join(y[p], y[p + 1], columns.from(), columns.to());
    }
    super.coefficients(y, w, columns);
  }

  private static void join(double[] withRe, double[] withIm, int from, int to) {
    for (int i = from; i < to; i += 2) {
      double re = withRe[i] + withIm[i + 1];
      double im = withRe[i + 1] - withIm[i];
      withRe[i] = re;
      withIm[i] = -im;
      withRe[i + 1] = im;
      withIm[i + 1] = re;
    }
  }
}
