package dev.svals.core.internal.arithmetic;

/** Error-free transformations: the rounding error of a sum or product, which is itself a double. */
public final class Exact {
  /** 2²⁷ + 1, which cuts a double into two halves of 26 bits (Veltkamp). */
  private static final double SPLITTER = 0x1p27 + 1;

  private Exact() {}

  /** Returns a + b − sum, where sum is the rounded a + b (Knuth's TwoSum). */
  public static double sumError(double a, double b, double sum) {
    double bPart = sum - a;
    return (a - (sum - bPart)) + (b - bPart);
  }

  /**
   * Returns a·b − product, where product is the rounded a·b (Dekker's TwoProduct). Factors must be
   * below 2⁹⁹⁶. It avoids {@code Math.fma}, which is very slow on a processor without the
   * instruction.
   */
  public static double productError(double a, double b, double product) {
    double aHigh = upperHalf(a);
    double bHigh = upperHalf(b);
    double aLow = a - aHigh;
    double bLow = b - bHigh;
    return ((aHigh * bHigh - product) + aHigh * bLow + aLow * bHigh) + aLow * bLow;
  }

  /** Renormalizes double-double numbers whose low parts are the smaller (FastTwoSum). */
  public static void normalize(double[] high, double[] low, int from, int to) {
    for (int j = from; j < to; j++) {
      double sum = high[j] + low[j];
      low[j] -= sum - high[j];
      high[j] = sum;
    }
  }

  private static double upperHalf(double x) {
    double spread = SPLITTER * x;
    return spread - (spread - x);
  }
}
