package dev.svals.benchmarks;

import java.util.Arrays;
import java.util.Locale;
import java.util.Random;

/** Matrices on which a solver can be far slower than on the families. */
enum Cliff {
  /** d = e, falling through 200 decades. */
  SLOPE,
  /** The same down to the middle, and up again. */
  VALLEY,
  /** d = e = exp of a random walk with steps N(0, 2²). */
  WALK,
  /** d = 1, e = 10⁻¹⁴. */
  EQUAL,
  /** The Cholesky factor of Wilkinson's W21⁺ + 2, glued by 10⁻¹⁴. */
  W21;

  Case generate(int n) {
    Random random = new Random(Long.getLong("seed", 1));
    double[] d = new double[n];
    double[] e = new double[n];
    for (int i = 0; i < n; i++) {
      d[i] =
          switch (this) {
            case SLOPE -> Math.pow(10, -200.0 * i / n);
            case VALLEY -> Math.pow(10, -400.0 * Math.min(i, n - i) / n);
            case WALK -> i == 0 ? 1 : d[i - 1] * Math.exp(2 * random.nextGaussian());
            case EQUAL -> 1;
            case W21 -> Math.sqrt(Math.abs(i % 21 - 10) + 2 - (i == 0 ? 0 : e[i - 1] * e[i - 1]));
          };
      e[i] = this == W21 ? (i % 21 == 20 ? 1e-14 : 1) / d[i] : this == EQUAL ? 1e-14 : d[i];
    }
    return new Case(name().toLowerCase(Locale.ROOT), d, Arrays.copyOf(e, n - 1), null);
  }
}
