package dev.svals.benchmarks;

import java.util.Arrays;
import java.util.Locale;
import java.util.Random;

/** Matrices on which a solver can be far slower than on the families. U is uniform in (0, 1). */
enum Cliff {
  /** d = e, falling through 200 decades. */
  SLOPE,
  /** The same down to the middle, and up again. */
  VALLEY,
  /**
   * d = e = exp of a random walk with steps N(0, 2²), which shrink beyond n = 10,000 to stay in
   * range.
   */
  WALK,
  /** d = 1, e = 10⁻¹⁴. */
  EQUAL,
  /** The Cholesky factor of Wilkinson's W21⁺ + 2, glued by 10⁻¹⁴. */
  W21,
  /** d = 10^(5·w/max|w|) for a random walk w, and e = U·d. */
  WALK_5,
  /** The same with 30 decades. */
  WALK_30,
  /** The same with 150 decades. */
  WALK_150,
  /** The same with 60 decades, and the roles of d and e exchanged. */
  WALK_ABOVE,
  /** A walk over 60 decades, with a factor U of its own on each d and each e. */
  WALK_NOISY,
  /** d falls through 100 decades, and e = U·d. */
  DOWN,
  /** d rises through 100 decades, and e = U·d. */
  UP,
  /** d rises through 100 decades to the middle and falls again, and e = U·d. */
  HILL,
  /** Every entry is 10^(−100·U). */
  SCATTERED,
  /** d = 1 + U, e = 10⁻⁸·U. */
  NEARLY_DIAGONAL,
  /** d = 1, 2 or 3, plus 10⁻¹⁰·U, and e = 10⁻⁸·U. */
  CLUSTERED,
  /** Entries U, of which one in a hundred is zero. */
  ZEROS,
  /** Ten blocks with d = e, each 10⁻⁶ times the one before. */
  STEPS;

  Case generate(int n) {
    Random random = new Random(Long.getLong("seed", 1));
    double[] d = new double[n];
    double[] e = new double[n];
    double[] walk = walk(n);
    for (int i = 0; i < n; i++) {
      double level =
          switch (this) {
            case SLOPE -> Math.pow(10, -200.0 * i / n);
            case VALLEY -> Math.pow(10, -400.0 * Math.min(i, n - i) / n);
            case WALK ->
                i == 0
                    ? 1
                    : d[i - 1] * Math.exp(Math.min(2, 200 / Math.sqrt(n)) * random.nextGaussian());
            case EQUAL, ZEROS, SCATTERED -> 1;
            case W21 -> Math.sqrt(Math.abs(i % 21 - 10) + 2 - (i == 0 ? 0 : e[i - 1] * e[i - 1]));
            case WALK_5 -> Math.pow(10, 5 * walk[i]);
            case WALK_30 -> Math.pow(10, 30 * walk[i]);
            case WALK_150 -> Math.pow(10, 150 * walk[i]);
            case WALK_ABOVE, WALK_NOISY -> Math.pow(10, 60 * walk[i]);
            case DOWN -> Math.pow(10, -100.0 * i / n);
            case UP -> Math.pow(10, 100.0 * i / n);
            case HILL -> Math.pow(10, 200.0 * Math.min(i, n - i) / n);
            case NEARLY_DIAGONAL -> 1 + random.nextDouble();
            case CLUSTERED -> 1 + random.nextInt(3) + 1e-10 * random.nextDouble();
            case STEPS -> Math.pow(1e-6, (double) Math.floorDiv(10L * i, n));
          };
      d[i] = diagonal(level, random);
      e[i] = superdiagonal(i, level, random);
    }
    return new Case(name().toLowerCase(Locale.ROOT), d, Arrays.copyOf(e, n - 1), null);
  }

  private double diagonal(double level, Random random) {
    return switch (this) {
      case WALK_ABOVE, WALK_NOISY -> level * random.nextDouble();
      case SCATTERED -> Math.pow(10, -100 * random.nextDouble());
      case ZEROS -> random.nextInt(100) == 0 ? 0 : random.nextDouble();
      default -> level;
    };
  }

  private double superdiagonal(int i, double level, Random random) {
    return switch (this) {
      case SLOPE, VALLEY, WALK, WALK_ABOVE, STEPS -> level;
      case EQUAL -> 1e-14;
      case W21 -> (i % 21 == 20 ? 1e-14 : 1) / level;
      case NEARLY_DIAGONAL, CLUSTERED -> 1e-8 * random.nextDouble();
      case SCATTERED, ZEROS -> diagonal(level, random);
      default -> level * random.nextDouble();
    };
  }

  /** Returns a running sum of standard normal numbers, scaled to a largest magnitude of 1. */
  private static double[] walk(int n) {
    Random random = new Random(~Long.getLong("seed", 1));
    double[] walk = new double[n];
    Arrays.setAll(walk, i -> (i == 0 ? 0 : walk[i - 1]) + random.nextGaussian());
    double largest = Arrays.stream(walk).map(Math::abs).max().orElseThrow();
    return Arrays.stream(walk).map(w -> w / largest).toArray();
  }
}
