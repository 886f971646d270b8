package dev.svals.benchmarks;

import dev.svals.bounds.Bidiagonal;
import java.util.Arrays;
import java.util.Locale;
import java.util.Random;

/** The seven generated families. {@code -Dseed=N} changes the random ones. */
public enum Family {
  GAUSSIAN,
  UNIFORM,
  ONES,
  TOEPLITZ,
  LINEAR,
  GRADED,
  GLUED;

  /** Returns the matrix of this order. */
  public Bidiagonal matrix(int n) {
    return generate(n).matrix();
  }

  Case generate(int n) {
    Random random = new Random(Long.getLong("seed", 1));
    double[] diagonal = new double[n];
    double[] superdiagonal = new double[n - 1];
    Arrays.setAll(diagonal, i -> entry(n, i, false, random));
    Arrays.setAll(superdiagonal, i -> entry(n, i, true, random));
    return new Case(name().toLowerCase(Locale.ROOT), diagonal, superdiagonal, null);
  }

  private double entry(int n, int i, boolean off, Random random) {
    return switch (this) {
      case GAUSSIAN -> chi(off ? n - i - 1 : n - i, random);
      case UNIFORM -> random.nextDouble();
      case ONES -> 1;
      case TOEPLITZ -> off ? 1 : 2;
      case LINEAR -> off ? 1 : n - i;
      case GRADED -> Math.pow(10, -30.0 * (off ? i + 1 : i) / n);
      case GLUED -> off ? (i % 21 == 20 ? 1e-4 : 1) : Math.abs(i % 21 - 10) + 1;
    };
  }

  /** Draws from the χ distribution, by the gamma sampler of Marsaglia and Tsang. */
  private static double chi(int degrees, Random random) {
    if (degrees == 1) {
      return Math.abs(random.nextGaussian());
    }
    double d = degrees / 2.0 - 1.0 / 3;
    while (true) {
      double x = random.nextGaussian();
      double v = Math.pow(1 + x / Math.sqrt(9 * d), 3);
      if (v > 0 && Math.log(random.nextDouble()) < x * x / 2 + d - d * v + d * Math.log(v)) {
        return Math.sqrt(2 * d * v);
      }
    }
  }
}
