package dev.svals.dense.internal.doubledouble;

import dev.svals.core.internal.arithmetic.Exact;
import dev.svals.core.internal.arithmetic.Wide;
import dev.svals.core.internal.runtime.Platform;
import dev.svals.dense.internal.blas.Rows;
import java.util.Arrays;

/**
 * A double-double vector with its level-1 operations. The loops are so short that C2 vectorises
 * each by itself. Every sum or product is within ω = 2⁻¹⁰⁰ of the magnitudes that go into it.
 */
public class DoubleDoubleVector {
  /** Shorter sums are not worth a vector loop. */
  private static final int LEAST_FOLD = 12;

  public final double[] high;
  public final double[] low;

  /** Starts with this many zeros. */
  public DoubleDoubleVector(int length) {
    high = Rows.allocate(length);
    low = Rows.allocate(length);
  }

  Wide get(int j) {
    return Wide.of(high[j], low[j]);
  }

  /** Sets an entry; one that is negligible beside 1 becomes zero. */
  void set(int j, Wide value) {
    high[j] = Rows.flushed(value.toDouble());
    low[j] = Rows.flushed(value.lowPart());
  }

  void copy(int from, DoubleDoubleVector target, int to, int count) {
    System.arraycopy(high, from, target.high, to, count);
    System.arraycopy(low, from, target.low, to, count);
  }

  /** Sets some entries to zero. */
  public final void clear(int from, int to) {
    Arrays.fill(high, from, to, 0);
    Arrays.fill(low, from, to, 0);
  }

  /** Multiplies some entries by a power of two, and makes the negligible ones zero. */
  void scale(double factor, int from, int to) {
    Rows.scale(high, factor, from, to);
    Rows.scale(low, factor, from, to);
  }

  /** Sets some entries to those of x, which may be this row, times (a + aLow). */
  public final void setMultiple(double a, double aLow, DoubleDoubleVector x, int from, int to) {
    double[] xHigh = x.high;
    double[] xLow = x.low;
    double[] outHigh = high;
    double[] outLow = low;
    for (int j = from; j < to; j++) {
      double entry = xHigh[j];
      double product = a * entry;
      outLow[j] = Platform.excess(a, entry, product) + (a * xLow[j] + aLow * entry);
      outHigh[j] = product;
    }
  }

  /** Adds some entries of x to those here, and makes each high part the rounded sum of both. */
  public final void add(DoubleDoubleVector x, int from, int to) {
    double[] xHigh = x.high;
    double[] xLow = x.low;
    double[] outHigh = high;
    double[] outLow = low;
    for (int j = from; j < to; j++) {
      double a = outHigh[j];
      double b = xHigh[j];
      double sum = a + b;
      double rest = Exact.sumError(a, b, sum) + (outLow[j] + xLow[j]);
      double rounded = sum + rest;
      outLow[j] = rest - (rounded - sum);
      outHigh[j] = rounded;
    }
  }

  /** Makes each high part the rounded sum of both. */
  void normalize(int from, int to) {
    Exact.normalize(high, low, from, to);
  }

  /**
   * Returns the dot product of two rows over some entries, overwriting this row and a spare one.
   */
  Wide dot(DoubleDoubleVector x, DoubleDoubleVector y, int from, int to, DoubleDoubleVector spare) {
    setProducts(x, y, from, to);
    // A sum along a row is not vectorised, so the upper half is added to the lower, and so on.
    int count = to - from;
    while (count > LEAST_FOLD) {
      int half = count / 2;
      count -= half;
      copy(from + count, spare, from, half);
      add(spare, from, from + half);
    }
    double sum = 0;
    double rest = 0;
    for (int j = from; j < from + count; j++) {
      double next = sum + high[j];
      rest += Exact.sumError(sum, high[j], next) + low[j];
      sum = next;
    }
    return Wide.of(sum, rest);
  }

  private void setProducts(DoubleDoubleVector x, DoubleDoubleVector y, int from, int to) {
    double[] xHigh = x.high;
    double[] xLow = x.low;
    double[] yHigh = y.high;
    double[] yLow = y.low;
    double[] outHigh = high;
    double[] outLow = low;
    for (int j = from; j < to; j++) {
      double a = xHigh[j];
      double b = yHigh[j];
      double product = a * b;
      outLow[j] = Platform.excess(a, b, product) + (a * yLow[j] + xLow[j] * b);
      outHigh[j] = product;
    }
  }
}
