package dev.svals.solver;

import dev.svals.bounds.Bidiagonal;
import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.function.IntToDoubleFunction;
import java.util.stream.DoubleStream;

/** Seeded matrices of the kinds that trouble dqds. */
public final class Matrices {
  public static final int KINDS = 20;

  /** The orders at which a kernel, a window or a refinement comes into play. */
  private static final int[] THRESHOLDS = {6, 12, 24, 32, 48, 100, 128, 200};

  /** One in so many stress matrices has an order from 1,000 to 10,000. */
  private static final int LARGE_EVERY = 97;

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
    if (seed % LARGE_EVERY == LARGE_EVERY - 1) {
      return ofKind((int) (seed % KINDS), (int) Math.pow(10, random.nextDouble(3, 4)), random);
    }
    int draw = random.nextInt(200);
    int n =
        draw < 140
            ? 1 + random.nextInt(48)
            : draw < 180
                ? THRESHOLDS[random.nextInt(THRESHOLDS.length)] + random.nextInt(-3, 4)
                : draw < 199 ? random.nextInt(48, 260) : random.nextInt(595, 700);
    return ofKind((int) (seed % KINDS), n, random);
  }

  /** Returns a matrix of one of the kinds. */
  public static Bidiagonal ofKind(int kind, int n, SplittableRandom random) {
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
      default ->
          kind < 16 ? gradedEntries(kind, n, decades, random) : regular(kind, n, decades, random);
    };
  }

  /** Entries whose squares all round one way, or that change gently and without noise. */
  private static IntToDoubleFunction regular(
      int kind, int n, double decades, SplittableRandom random) {
    if (kind == 18) {
      double[] heights = new double[2 * n];
      for (int k = 2; k < 2 * n; k++) {
        double step = k % 2 == 0 ? random.nextGaussian() * decades / Math.sqrt(4.0 * n) : 0;
        heights[k] = Math.max(-300, Math.min(300, heights[k - 1] + step));
      }
      return k -> Math.pow(10, heights[k]);
    }
    if (kind == 19) {
      double waves = random.nextInt(1, 6) / 2.0;
      return k -> Math.pow(10, decades / 2 * Math.cos(Math.PI * waves * (k / 2) / n));
    }
    // Constant or periodic blocks at several levels, some of them joined weakly.
    double[] entries = new double[2 * n];
    for (int from = 0, to; from < 2 * n; from = to) {
      to = Math.min(2 * n, from + 2 * random.nextInt(1 + n / 8, 2 + n));
      double level = Math.pow(10, -random.nextDouble(Math.min(decades, 300)));
      double[] tile = random.doubles(kind == 16 ? 1 : random.nextInt(2, 8), 0.5, 2).toArray();
      double beside = random.nextBoolean() ? 1 : random.nextDouble(0.9, 1.1);
      for (int k = from; k < to; k++) {
        entries[k] = level * tile[k / 2 % tile.length] * (k % 2 == 1 ? beside : 1);
      }
      entries[to - 1] *= Math.pow(10, -random.nextInt(3) * random.nextDouble(8));
    }
    return k -> entries[k];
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
