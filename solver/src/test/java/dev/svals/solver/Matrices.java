package dev.svals.solver;

import dev.svals.bounds.Bidiagonal;
import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.function.IntToDoubleFunction;
import java.util.stream.DoubleStream;

/** Seeded matrices of the kinds that trouble dqds. */
public final class Matrices {
  static final int KINDS = 16;

  /** The orders at which a kernel, a window or a refinement comes into play. */
  private static final int[] THRESHOLDS = {6, 24, 32, 40, 100, 150, 200};

  private Matrices() {}

  static double[] constant(int n, double value) {
    return DoubleStream.generate(() -> value).limit(n).toArray();
  }

  /** Returns the matrix with b on its diagonal and c beside it. */
  public static Bidiagonal toeplitz(int n, double b, double c) {
    return Bidiagonal.of(constant(n, b), constant(n - 1, c));
  }

  /** Returns a matrix with entries from U(0, 1). */
  public static Bidiagonal uniform(int n, long seed) {
    SplittableRandom random = new SplittableRandom(seed);
    return Bidiagonal.of(random.doubles(n).toArray(), random.doubles(n - 1).toArray());
  }

  /** Returns the matrix of a stress run's seed. */
  static Bidiagonal stress(long seed) {
    SplittableRandom random = new SplittableRandom(seed);
    int draw = random.nextInt(200);
    int n =
        draw < 140
            ? 1 + random.nextInt(48)
            : draw < 180
                ? THRESHOLDS[random.nextInt(THRESHOLDS.length)] + random.nextInt(-3, 4)
                : draw < 199 ? random.nextInt(48, 260) : random.nextInt(595, 700);
    return ofKind((int) (seed % KINDS), n, random);
  }

  static Bidiagonal ofKind(int kind, int n, SplittableRandom random) {
    IntToDoubleFunction entry = entries(kind, n, random);
    double scale =
        kind < 9 && random.nextInt(4) == 0 ? Math.scalb(1.0, random.nextInt(-1070, 1000)) : 1;
    double[] b = new double[n];
    double[] c = new double[random.nextInt(12) == 0 ? n : n - 1];
    Arrays.setAll(b, i -> scale * entry.applyAsDouble(2 * i) * (random.nextBoolean() ? 1 : -1));
    Arrays.setAll(c, i -> scale * entry.applyAsDouble(2 * i + 1));
    return c.length == n ? Bidiagonal.ofWide(b, c) : Bidiagonal.of(b, c);
  }

  /** Returns the entries b₀, c₀, b₁, … by their place. */
  private static IntToDoubleFunction entries(int kind, int n, SplittableRandom random) {
    double small = Math.pow(10, -random.nextDouble(18));
    double ratio = random.nextDouble(0.3, 3);
    int period = 2 * random.nextInt(1, 22);
    double[] tile = random.doubles(period).toArray();
    double decades = Math.min(600, Math.pow(10, random.nextDouble(2.9)));
    return switch (kind) {
      case 0 -> k -> random.nextDouble();
      case 1 -> k -> k % 2 == 0 ? 1.1 : 1.1 * ratio;
      case 2 -> k -> k % 2 == 0 ? 1 + small * random.nextDouble() : small * random.nextDouble();
      case 3 -> k -> k % period == period - 1 ? small : tile[k % period];
      case 4 ->
          k ->
              k % period == period - 1
                  ? small
                  : k % 2 == 1 ? 1 : Math.abs(k % period - period / 2) / 2 + 1;
      case 5 -> k -> random.nextInt(period) == 0 ? 0 : random.nextDouble();
      case 6 -> k -> random.nextInt(3);
      case 7 ->
          k -> k % 2 == 0 ? 1 + random.nextInt(3) : 1e-8 * Math.pow(10, random.nextDouble(-1, 1));
      case 8 -> k -> Math.sqrt(2.0 * n - k) * (1 + small * random.nextDouble());
      default -> gradedEntries(kind, n, decades, random);
    };
  }

  private static IntToDoubleFunction gradedEntries(
      int kind, int n, double decades, SplittableRandom random) {
    IntToDoubleFunction height =
        switch (kind) {
          case 9 -> k -> k / (2.0 * n);
          case 10 -> k -> 1 - k / (2.0 * n);
          case 11 -> k -> Math.abs(k - n) / (double) n;
          case 12 -> k -> 1 - Math.abs(k - n) / (double) n;
          case 13 -> k -> random.nextDouble();
          case 14 -> k -> random.nextInt(8) == 0 ? random.nextDouble() : 0.5;
          default -> k -> random.nextInt(2);
        };
    return k -> Math.pow(10, decades * (height.applyAsDouble(k) - 0.5)) * random.nextDouble(0.5, 1);
  }
}
