package dev.svals.dense.internal.vectors;

import dev.svals.core.internal.runtime.Platform;
import dev.svals.dense.internal.blas.Rows;
import dev.svals.dense.internal.doubledouble.DoubleDoubleVector;

/**
 * The double-double recurrences of {@link TwistedFactorizations}, with one lane for each shift.
 * Each loop is so short that C2 vectorises it.
 */
final class RecurrenceLanes extends DoubleDoubleVector {
  /** Stands in for a zero pivot. It is far below ε² times any shift, and its inverse is finite. */
  private static final double LEAST_PIVOT = 0x1p-400;

  /**
   * Adding and subtracting this keeps a decaying vector out of the subnormal range. What that loses
   * is negligible even after a division by the least pivot.
   */
  private static final double FLUSHER = 0x1.8p-800;

  private final int count;

  RecurrenceLanes(int count) {
    super(count);
    this.count = count;
  }

  void clear() {
    clear(0, count);
  }

  /** Sets these to a / pivots. */
  void setQuotient(double a, RecurrenceLanes pivots) {
    double[] pivotHigh = pivots.high;
    double[] pivotLow = pivots.low;
    double[] outHigh = high;
    double[] outLow = low;
    for (int j = 0; j < count; j++) {
      double pivot = pivotHigh[j];
      double inverse = 1 / (pivot + LEAST_PIVOT);
      double quotient = a * inverse;
      double excess = Platform.excess(quotient, pivot + LEAST_PIVOT, a) + quotient * pivotLow[j];
      outLow[j] = -excess * inverse;
      outHigh[j] = quotient;
    }
  }

  /** Sets these to x − a·ratios. */
  void setDifference(RecurrenceLanes x, double a, RecurrenceLanes ratios) {
    setMultiple(-a, 0, ratios, 0, count);
    add(x, 0, count);
  }

  /** Multiplies these by some ratios. */
  void multiply(RecurrenceLanes ratios) {
    double[] ratioHigh = ratios.high;
    double[] ratioLow = ratios.low;
    double[] outHigh = high;
    double[] outLow = low;
    for (int j = 0; j < count; j++) {
      double a = outHigh[j];
      double b = ratioHigh[j];
      double product = (a * b + FLUSHER) - FLUSHER;
      double rest = Platform.excess(a, b, product) + (a * ratioLow[j] + outLow[j] * b);
      outLow[j] = (rest + FLUSHER) - FLUSHER;
      outHigh[j] = product;
    }
  }

  /** Sets a row to the rounded sum of these and some other numbers. */
  void roundInto(double[] row, double[] others) {
    double[] inHigh = high;
    double[] inLow = low;
    for (int j = 0; j < count; j++) {
      row[j] = Rows.flushed(inHigh[j] + inLow[j] + others[j]);
    }
  }

  /** Adds the squares of a row's entries, by Kahan's summation. */
  void addSquares(double[] row) {
    double[] sums = high;
    double[] lost = low;
    for (int j = 0; j < count; j++) {
      double term = row[j] * row[j] + lost[j];
      double before = sums[j];
      double after = before + term;
      sums[j] = after;
      lost[j] = term - (after - before);
    }
  }
}
