package dev.svals.bounds;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Arrays;
import java.util.Random;
import java.util.concurrent.CancellationException;
import java.util.stream.DoubleStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class BoundsTest {
  private static final MathContext DIGITS = new MathContext(60);

  @ParameterizedTest
  @ValueSource(doubles = {1, 1e300, 1e-300, 3e-160})
  void thetaMatchesTheClosedFormAtAnyScale(double scale) {
    int n = 50;
    double[] thetas =
        Bounds.thetas(Bidiagonal.of(constant(n, scale), constant(n - 1, scale)), Traces.MAX_ORDER);
    double least = 2 * Math.sin(Math.PI / (4 * n + 2));
    for (int p = 1; p <= thetas.length; p++) {
      double sum = 0;
      for (int k = 0; k < n; k++) {
        sum += Math.pow(least / (2 * Math.sin((2 * k + 1) * Math.PI / (4 * n + 2))), 2 * p);
      }
      assertEquals(1, thetas[p - 1] / scale / (least * Math.pow(sum, -0.5 / p)), 1e-13);
    }
  }

  @Test
  void highOrdersSurviveALargeCluster() {
    int n = 20_000;
    double theta = Bounds.theta(Bidiagonal.of(constant(n, 3), new double[n - 1]), 128);
    assertEquals(3 * Math.pow(n, -1.0 / 256), theta, 1e-10);
  }

  @Test
  void laguerreAndJohnsonFollowTheirFormulas() {
    Bidiagonal matrix = Bidiagonal.of(new double[] {1, -2, 3, 4}, new double[] {1, -1, 1});
    double j1 = 167.0 / 96;
    double j2 = 5851.0 / 3072;
    assertEquals(
        Math.sqrt(4 / (j1 * (1 + Math.sqrt(3 * (4 * j2 / (j1 * j1) - 1))))),
        Bounds.laguerre(matrix),
        1e-13);
    assertEquals(0.5, Bounds.johnson(matrix), 1e-14);
  }

  @Test
  void aZeroOnTheDiagonalMakesEveryBoundZero() {
    Bidiagonal matrix = Bidiagonal.of(new double[] {1, 0, 3}, new double[] {1, 1});
    assertArrayEquals(new double[3], Bounds.thetas(matrix, 3));
    assertEquals(0, Bounds.laguerre(matrix));
    assertEquals(0, Bounds.johnson(matrix));
  }

  @Test
  void aWideMatrixIsBoundedByItsOwnSmallestValue() {
    Bidiagonal wide = Bidiagonal.ofWide(constant(5, 1), constant(5, 1));
    assertEquals(2 * Math.sin(Math.PI / 12), Bounds.theta(wide, 64), 1e-13);
  }

  @Test
  void boundsNeverExceedTheSmallestValueAndHighOrdersComeClose() {
    Random random = new Random(2);
    for (int trial = 0; trial < 600; trial++) {
      int n = 1 + random.nextInt(12);
      int spread = new int[] {0, 3, 100, 1000}[trial % 4];
      double coupling = trial % 8 == 0 ? Math.scalb(1.0, -random.nextInt(60)) : 1;
      double[] b = new double[n];
      double[] c = new double[n - 1];
      Arrays.setAll(b, i -> spread == 0 ? 0.7 : scattered(random, spread));
      Arrays.setAll(c, i -> coupling * scattered(random, spread));
      Bidiagonal matrix = Bidiagonal.of(b, c);
      double theta = Bounds.theta(matrix, 64);
      for (double bound :
          new double[] {
            theta,
            Bounds.theta(matrix, 1),
            Bounds.theta(matrix, 2),
            Bounds.laguerre(matrix),
            Bounds.johnson(matrix)
          }) {
        assertTrue(bound == 0 || isBelowAllValues(b, c, bound), "trial " + trial);
      }
      assertFalse(isBelowAllValues(b, c, theta * 1.02 + 1e-320), "trial " + trial);
    }
  }

  /** Whether BᵀB − x² is positive definite, in 60 digits. */
  private static boolean isBelowAllValues(double[] b, double[] c, double x) {
    BigDecimal shift = square(x);
    BigDecimal s = shift.negate();
    for (int i = 0; i < b.length; i++) {
      BigDecimal pivot = square(b[i]).add(s, DIGITS);
      if (pivot.signum() <= 0) {
        return false;
      }
      if (i < c.length) {
        s = square(c[i]).multiply(s).divide(pivot, DIGITS).subtract(shift, DIGITS);
      }
    }
    return true;
  }

  private static BigDecimal square(double x) {
    return new BigDecimal(x).round(DIGITS).pow(2, DIGITS);
  }

  private static double scattered(Random random, int spread) {
    return Math.scalb(0.5 + random.nextDouble(), random.nextInt(2 * spread + 1) - spread);
  }

  private static double[] constant(int n, double value) {
    return DoubleStream.generate(() -> value).limit(n).toArray();
  }

  @Test
  void aWideMatrixWhoseRowOverflowsHasABound() {
    double[] entries = {1, 1.5e308};
    Bidiagonal wide = Bidiagonal.ofWide(entries, entries);
    // The second row's norm is far above the first's, so σ_min² = 2 − 1/2.
    for (double bound : new double[] {Bounds.theta(wide, 3), Bounds.laguerre(wide)}) {
      assertEquals(Math.sqrt(1.5), bound, 1e-12);
    }
    assertTrue(Bounds.johnson(wide) <= Math.sqrt(1.5));
  }

  @Test
  void anInterruptStopsAHighOrder() {
    double[] ones = new double[100_000];
    Arrays.fill(ones, 1);
    Bidiagonal matrix = Bidiagonal.ofWide(ones, ones);
    Thread.currentThread().interrupt();
    assertThrows(CancellationException.class, () -> Bounds.theta(matrix, Traces.MAX_ORDER));
    assertTrue(Thread.interrupted());
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 2})
  void theLowOrdersAreTheRootsOfTheExactTraces(int order) {
    Bidiagonal matrix = Bidiagonal.of(new double[] {1, 2, 3, 4}, new double[] {1, 1, 1});
    double[] expected = {Math.pow(167.0 / 96, -0.5), Math.pow(5851.0 / 3072, -0.25)};
    assertArrayEquals(Arrays.copyOf(expected, order), Bounds.thetas(matrix, order), 1e-14);
    assertThrows(IllegalArgumentException.class, () -> Bounds.thetas(matrix, order - 2));
  }

  @Test
  void johnsonsBoundIsNotLiftedByCancellation() {
    Random random = new Random(3);
    for (int trial = 0; trial < 200; trial++) {
      double c = 1 + random.nextDouble();
      double small = 1e-9 * random.nextDouble();
      double b = (c + small) / 2 + 1e-12;
      double bound = Bounds.johnson(Bidiagonal.of(new double[] {9, b, 9}, new double[] {c, small}));
      BigDecimal exact =
          new BigDecimal(b)
              .subtract(
                  new BigDecimal(c).add(new BigDecimal(small)).multiply(new BigDecimal("0.5")));
      assertTrue(bound > 0 && new BigDecimal(bound).compareTo(exact) <= 0, "trial " + trial);
    }
  }
}
