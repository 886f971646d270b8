package dev.svals.dense;

import dev.svals.bounds.Bidiagonal;

/** The power of two that is taken out of a matrix, so that its largest entry is near 1. */
record Scale(int exponent) {
  /**
   * A scaled number below this becomes zero. That is far below the rounding error, and it keeps
   * products of three out of the subnormal range, where processors crawl.
   */
  static final double NEGLIGIBLE = 0x1p-300;

  static Scale of(double largest) {
    return new Scale(Math.max(Double.MIN_EXPONENT, Math.getExponent(largest)));
  }

  /** Returns the largest magnitude, or a number that is not finite if an entry is not. */
  static double largest(double[] entries, int from, int to) {
    long bits = 0;
    for (int i = from; i < to; i++) {
      long magnitude = Double.doubleToRawLongBits(entries[i]) & Long.MAX_VALUE;
      if (magnitude > bits) {
        bits = magnitude;
      }
    }
    return Double.longBitsToDouble(bits);
  }

  static double flushed(double x) {
    return Math.abs(x) < NEGLIGIBLE ? 0 : x;
  }

  static void flush(double[] entries, int from, int to) {
    for (int i = from; i < to; i++) {
      if (Math.abs(entries[i]) < NEGLIGIBLE) {
        entries[i] = 0;
      }
    }
  }

  static double requireNoOverflow(double x) {
    if (Double.isInfinite(x)) {
      throw new ArithmeticException(
          "a singular value overflows: it exceeds the largest double, 1.8e308; scale the matrix"
              + " down");
    }
    return x;
  }

  /** Takes this scale out of entries. */
  void apply(double[] entries, int from, int to) {
    double factor = Math.scalb(1.0, -exponent);
    double least = NEGLIGIBLE / factor;
    for (int i = from; i < to; i++) {
      entries[i] = Math.abs(entries[i]) < least ? 0 : entries[i] * factor;
    }
  }

  /** Puts this scale back into an entry of a reduced matrix, which cannot exceed σ_max. */
  double restore(double entry) {
    return requireNoOverflow(Math.scalb(entry, exponent));
  }

  /** Returns the bidiagonal matrix with this scale put back into a reduced one. */
  Bidiagonal restore(View reduced) {
    double[] diagonal = new double[reduced.columns()];
    double[] superdiagonal = new double[diagonal.length - 1];
    for (int i = 0; i < diagonal.length; i++) {
      diagonal[i] = restore(reduced.get(i, i));
      if (i > 0) {
        superdiagonal[i - 1] = restore(reduced.get(i - 1, i));
      }
    }
    return Bidiagonal.of(diagonal, superdiagonal);
  }
}
