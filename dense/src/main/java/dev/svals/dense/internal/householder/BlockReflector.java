package dev.svals.dense.internal.householder;

import dev.svals.core.internal.runtime.Span;
import dev.svals.dense.internal.blas.FoldedDots;
import dev.svals.dense.internal.blas.Gemm;
import dev.svals.dense.internal.blas.Norms;
import dev.svals.dense.internal.blas.Rows;
import java.util.Arrays;

/**
 * A block reflector in compact WY form Q = I + V·T·Vᵀ (Schreiber and Van Loan; DGEQR2 and DLARFT).
 * Each reflector is a row of {@link #v}, so that all loops are long.
 */
public final class BlockReflector {
  private static final int PANEL = Rows.PANEL;

  /** Where reflectors have smaller entries, their terms can be near ε beside the matrix. */
  private static final double TINY = 0x1p-20;

  /** The vectors to factor, and then Vᵀ. */
  public final double[][] v;

  /** T, which is upper triangular. */
  public final double[][] t = new double[PANEL][PANEL];

  /** The panel's R factor, by columns. */
  public final double[][] rFactor = new double[PANEL][PANEL];

  private final double[] sums = new double[PANEL];
  private final FoldedDots dots = new FoldedDots();
  private Span span = new Span(0, 0);
  private double[] cappedSums = {};
  private boolean tinyEntries;

  /** Works in a panel of rows that the caller owns. */
  public BlockReflector(double[][] v) {
    this.v = v;
  }

  /** Returns the entries that the reflectors act on. */
  public Span span() {
    return span;
  }

  /**
   * Finds the reflectors that make the given number of leading rows of v, within a span, lower
   * triangular. Returns false if none was needed.
   */
  public boolean factor(int count, Span entries) {
    span = entries;
    boolean any = false;
    for (int k = 0; k < PANEL; k++) {
      Arrays.fill(t[k], 0);
    }
    for (int k = 0; k < count; k++) {
      any |= reflect(k, count);
    }
    tinyEntries = any && findTinyEntries(count);
    return any;
  }

  /**
   * Returns whether their terms must be {@linkplain Gemm#updateAtOnce added at once}, which takes a
   * fifth longer. Larger terms differ by more than ε, so their rounding errors do not add up.
   */
  boolean hasTinyEntries() {
    return tinyEntries;
  }

  /** Returns whether two or more reflectors have tiny entries at some index below the heads. */
  private boolean findTinyEntries(int count) {
    int from = Math.min(span.from() + count, span.to());
    cappedSums = cappedSums.length < span.to() ? Rows.allocate(span.to()) : cappedSums;
    Arrays.fill(cappedSums, 0);
    for (int p = 0; p < count; p++) {
      addCapped(cappedSums, v[p], from, span.to());
    }
    for (int j = from; j < span.to(); j++) {
      if (cappedSums[j] > 0 && cappedSums[j] < (count - 1.5) * TINY) {
        return true;
      }
    }
    return false;
  }

  private static void addCapped(double[] sums, double[] x, int from, int to) {
    for (int j = from; j < to; j++) {
      sums[j] += Math.min(Math.abs(x[j]), TINY);
    }
  }

  /** Turns row k into its reflector, applies that to the later rows, and adds column k of T. */
  private boolean reflect(int k, int count) {
    double[] x = v[k];
    int head = Math.min(span.from() + k, span.to() - 1);
    System.arraycopy(x, span.from(), rFactor[k], 0, head + 1 - span.from());
    Arrays.fill(x, span.from(), head, 0);
    dots.of(x, v, count, head + 1, span.to(), sums);
    if (Norms.isNegligible(sums[k])) {
      Arrays.fill(x, head, span.to(), 0);
      return false;
    }
    double beta = Householder.beta(x[head], sums[k]);
    double pivot = x[head] - beta;
    double scale = 1 / pivot;
    rFactor[k][k] = beta;
    Rows.scale(x, scale, head + 1, span.to());
    x[head] = 1;
    t[k][k] = pivot / beta;
    for (int j = 0; j < count; j++) {
      sums[j] = Rows.flushed(t[k][k] * (v[j][head] + sums[j] * scale)); // −τ·v_kᵀ·row j
      if (j > k) {
        Rows.addMultiple(v[j], sums[j], x, head, span.to());
      }
    }
    for (int i = 0; i < k; i++) {
      t[i][k] = timesSums(t[i], i, k);
    }
    return true;
  }

  private double timesSums(double[] row, int from, int to) {
    double sum = 0;
    for (int j = from; j < to; j++) {
      sum += row[j] * sums[j];
    }
    return Rows.flushed(sum);
  }

  /** Sets W = Tᵀ·Y in some columns, and clears Y there. */
  void coefficients(double[][] y, double[][] w, Span columns) {
    for (double[] row : w) {
      Arrays.fill(row, columns.from(), columns.to(), 0);
    }
    Gemm.update(w, new Span(0, PANEL), t, 0, y, columns);
    for (int p = 0; p < PANEL; p++) {
      Rows.scale(w[p], 1, columns.from(), columns.to());
      Arrays.fill(y[p], columns.from(), columns.to(), 0);
    }
  }
}
