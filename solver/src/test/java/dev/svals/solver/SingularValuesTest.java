package dev.svals.solver;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertSame;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.svals.bounds.Bidiagonal;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.concurrent.CancellationException;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

class SingularValuesTest {
  private static final Options DEFAULTS = Options.defaults();

  @ParameterizedTest
  @ValueSource(ints = {1, 2, 3, 10, 101, 3000})
  void onesMatchTheirClosedForm(int n) {
    double[] exact = new double[n];
    Arrays.setAll(exact, k -> 2 * Math.sin((2.0 * (n - k) - 1) * Math.PI / (4 * n + 2)));
    for (Method method : Method.values()) {
      double[] values =
          SingularValues.solve(Matrices.toeplitz(n, 1, 1), DEFAULTS.withMethod(method)).values();
      assertTrue(Accuracy.difference(exact, values) <= Accuracy.allowed(n, method));
    }
  }

  @Test
  void theReferenceTellsRightValuesFromWrongOnes() {
    Reference reference = new Reference(Matrices.toeplitz(2, 1, 1));
    double golden = (1 + Math.sqrt(5)) / 2;
    assertTrue(reference.isNear(0, golden, 1));
    assertFalse(reference.isNear(0, golden * (1 + 4 * Reference.EPSILON), 2));
    assertFalse(reference.isNear(0, golden * (1 - 4 * Reference.EPSILON), 2));
    assertFalse(reference.isNear(1, golden, 1));
  }

  @Test
  void normAndDeterminantScalingAndReversalArePreserved() {
    SplittableRandom random = new SplittableRandom(3);
    for (int trial = 0; trial < 100; trial++) {
      int n = random.nextInt(1, 200);
      double[] b = random.doubles(n, 0.5, 1.5).toArray();
      double[] c = random.doubles(n - 1, -1, 1).toArray();
      double[] values = SingularValues.ofBidiagonal(b, c);
      double allowed = Accuracy.allowed(n, Method.DQDS);
      assertEquals(
          1,
          sumOfSquares(values) / (sumOfSquares(b) + sumOfSquares(c)),
          2 * allowed * Reference.EPSILON);
      assertEquals(1, product(values) / product(b), n * allowed * Reference.EPSILON);
      assertArrayEquals(scaled(values), SingularValues.ofBidiagonal(scaled(b), scaled(c)));
      assertTrue(
          Accuracy.difference(values, SingularValues.ofBidiagonal(reversed(b), reversed(c)))
              <= 2 * allowed);
    }
  }

  @Test
  void zerosAndDiagonalEntriesComeOutExactly() {
    assertArrayEquals(new double[0], SingularValues.ofBidiagonal(new double[0], new double[0]));
    assertArrayEquals(
        new double[] {5, 0}, SingularValues.ofBidiagonal(new double[] {3, 0}, new double[] {4}));
    double[] extremes = {Double.MAX_VALUE, 0.1, Double.MIN_VALUE, 0};
    assertArrayEquals(extremes, SingularValues.ofBidiagonal(reversed(extremes), new double[3]));
  }

  @Test
  void lowerAndWideMatricesMatchTheirClosedForms() {
    Bidiagonal lower = Bidiagonal.ofLower(new double[] {3, 5}, new double[] {4});
    assertArrayEquals(
        new double[] {Math.sqrt(45), Math.sqrt(5)},
        SingularValues.solve(lower, DEFAULTS).values(),
        1e-14);
    Bidiagonal wide = Bidiagonal.ofWide(new double[] {1, 1}, new double[] {1, 1});
    assertArrayEquals(
        new double[] {Math.sqrt(3), 1}, SingularValues.solve(wide, DEFAULTS).values(), 1e-15);
  }

  @Test
  void anOverflowingValueIsAnError() {
    Bidiagonal huge = Matrices.toeplitz(100, 1.7e308, 1.7e308);
    for (Options options : List.of(DEFAULTS, DEFAULTS.withSelection(Selection.largest(1)))) {
      assertTrue(
          assertThrows(ArithmeticException.class, () -> SingularValues.solve(huge, options))
              .getMessage()
              .contains("overflows"));
    }
    assertEquals(
        1,
        SingularValues.solve(huge, DEFAULTS.withSelection(Selection.smallest(1))).values().length);
  }

  @ParameterizedTest
  @EnumSource(Method.class)
  void repeatedEntriesDoNotMoveTheSmallestValue(Method method) {
    Accuracy.assertPromised(Matrices.toeplitz(900, 1.1, 2.3), DEFAULTS.withMethod(method));
  }

  /** All squares of the block round one way, and its smallest value is not the matrix's. */
  @ParameterizedTest
  @EnumSource(Method.class)
  void aToeplitzBlockBesideSmallerValuesKeepsItsOwnSmallest(Method method) {
    int m = 4000;
    double[] b = Matrices.constant(m + 100, 1.1);
    double[] c = Matrices.constant(m + 99, 1.1);
    for (int i = m; i < b.length; i++) {
      b[i] = 1e-9 * (1 + i - m);
      c[i - 1] = 1e-13;
    }
    double[] values =
        SingularValues.solve(Bidiagonal.of(b, c), DEFAULTS.withMethod(method)).values();
    assertEquals(1, values[m - 1] / (2.2 * Math.sin(Math.PI / (4 * m + 2))), 4 * Reference.EPSILON);
  }

  @Test
  void aLongMatrixThatSoonFallsApartIsSolvedInPieces() {
    int n = 60_000;
    double[] b = new SplittableRandom(6).doubles(n).toArray();
    Bidiagonal matrix = Bidiagonal.of(b, Matrices.constant(n - 1, 1e-7));

    double[] values = SingularValues.solve(matrix, DEFAULTS).values();
    Reference reference = new Reference(matrix);
    for (int i = n - 1; i >= 0; i -= 1999) {
      assertTrue(reference.isNear(i, values[i], Accuracy.allowed(n, Method.DQDS)));
    }
  }

  /** Lanczos without reorthogonalization repeats close values, whose e then stays near ε·q. */
  @ParameterizedTest
  @EnumSource(Method.class)
  void closeValuesDoNotDriftOverManySweeps(Method method) {
    SplittableRandom random = new SplittableRandom(4);
    double[] spectrum =
        DoubleStream.concat(
                DoubleStream.of(1, 1 - 3e-5, 1 - 1e-7, 0.7, 0.7 + 1e-6),
                random.doubles(1500, -6, -0.3).map(x -> Math.pow(10, x)))
            .toArray();
    int n = 2500;
    double[] b = new double[n];
    double[] c = new double[n];
    double[] v = Matrices.constant(spectrum.length, 1 / Math.sqrt(spectrum.length));
    double[] previous = new double[v.length];
    double beta = 0;
    for (int k = 0; k < n; k++) {
      double alpha = 0;
      for (int i = 0; i < v.length; i++) {
        previous[i] = spectrum[i] * v[i] - beta * previous[i];
        alpha += previous[i] * v[i];
      }
      for (int i = 0; i < v.length; i++) {
        previous[i] -= alpha * v[i];
      }
      beta = Math.sqrt(sumOfSquares(previous));
      for (int i = 0; i < v.length; i++) {
        double next = previous[i] / beta;
        previous[i] = v[i];
        v[i] = next;
      }
      b[k] = Math.sqrt(alpha - (k == 0 ? 0 : c[k - 1] * c[k - 1]));
      c[k] = beta / b[k];
    }
    Accuracy.assertPromised(Bidiagonal.of(b, Arrays.copyOf(c, n - 1)), DEFAULTS.withMethod(method));
  }

  /** Valleys and hills of gentle slope, in which small values ride along far larger entries. */
  @ParameterizedTest
  @ValueSource(ints = {11, 12, 19})
  void sensitiveValuesDoNotGatherErrorInADisorderedBlock(int seed) {
    Accuracy.assertPromised(
        Matrices.ofKind(seed % Matrices.KINDS, 3000, new SplittableRandom(seed)), DEFAULTS);
  }

  @Test
  void largeGluedClustersNeedNoBisection() {
    for (int seed = 0; seed < 6; seed++) {
      Bidiagonal glued = Matrices.ofKind(4, 3000, new SplittableRandom(seed));
      Spectrum spectrum = SingularValues.solve(glued, DEFAULTS);
      assertEquals(0, spectrum.statistics().stalledBlocks());
      assertTrue(
          Accuracy.difference(
                  SingularValues.solve(glued, DEFAULTS.withRefinement(true)).values(),
                  spectrum.values())
              <= Accuracy.allowed(3000, Method.DQDS));
    }
  }

  @Test
  void aLongRunOfInnerDeflationsIsProgress() {
    for (int seed = 0; seed < 200; seed++) {
      Bidiagonal glued = Matrices.ofKind(3, 220, new SplittableRandom(seed));
      assertEquals(
          0,
          SingularValues.solve(glued, DEFAULTS.withMethod(Method.MDLVS))
              .statistics()
              .stalledBlocks());
    }
  }

  @Test
  void threadsChangeNoBitAndNoCount() {
    for (int kind : new int[] {0, 3, 5, 11, 17, 19}) {
      Bidiagonal matrix =
          Matrices.ofKind(kind, kind == 0 ? 5000 : 2500, new SplittableRandom(kind + 1));
      Spectrum alone = SingularValues.solve(matrix, DEFAULTS.withThreads(1));
      Spectrum together = SingularValues.solve(matrix, DEFAULTS.withThreads(5));
      assertArrayEquals(alone.values(), together.values());
      assertEquals(alone.statistics().toString(), together.statistics().toString());
    }
  }

  @Test
  void anInterruptStopsTheCallAndStaysSet() {
    Options interrupting =
        DEFAULTS.withProgress((stage, fraction) -> Thread.currentThread().interrupt());
    assertThrows(
        CancellationException.class,
        () -> SingularValues.solve(Matrices.uniform(2000, 1), interrupting));
    assertTrue(Thread.interrupted());
  }

  @Test
  void progressRisesToOneOnTheCallingThread() {
    List<Double> reports = new ArrayList<>();
    Thread caller = Thread.currentThread();
    SingularValues.solve(
        Matrices.uniform(2000, 2),
        DEFAULTS.withProgress(
            (stage, fraction) -> {
              assertSame(caller, Thread.currentThread());
              reports.add(fraction);
            }));
    assertEquals(reports.stream().sorted().toList(), reports);
    assertEquals(1, reports.get(reports.size() - 1));
  }

  private static double sumOfSquares(double[] x) {
    return Arrays.stream(x).map(value -> value * value).sum();
  }

  private static double product(double[] x) {
    return Arrays.stream(x).reduce(1, (a, b) -> a * b);
  }

  private static double[] scaled(double[] x) {
    return Arrays.stream(x).map(value -> value * 0x1p700).toArray();
  }

  private static double[] reversed(double[] x) {
    return IntStream.range(0, x.length).mapToDouble(i -> x[x.length - 1 - i]).toArray();
  }
}
