package dev.svals.bounds;

import org.jspecify.annotations.Nullable;

/** J₁ and J₂ by Algorithm 2 of Yamashita, Kimura and Yamamoto: one loop, one division a row. */
record SecondOrderTraces(double first, double second) {

  /** Returns the traces of a square matrix, or null where doubles could overflow or underflow. */
  static @Nullable SecondOrderTraces of(Bidiagonal matrix) {
    double h1 = 0;
    double h2 = 0;
    double p = 0;
    double first = 0;
    double second = 0;
    for (int i = 0; i < matrix.order(); i++) {
      double q = matrix.q(i);
      double e = i == 0 ? 0 : matrix.e(i - 1);
      if (!Rows.isTame(q)) {
        return null;
      }
      double inverse = 1 / q;
      double f = e * inverse;
      h1 = f * h1 + inverse;
      h2 = f * (h2 + p);
      p = h1 * h1;
      h2 += p;
      first += h1;
      second += h2;
    }
    return Double.isFinite(second) ? new SecondOrderTraces(first, second) : null;
  }
}
