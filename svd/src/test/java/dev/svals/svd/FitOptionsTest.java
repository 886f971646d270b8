package dev.svals.svd;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;

import dev.svals.dense.internal.blas.Norms;
import dev.svals.solver.Options;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Intercepts, weights and ridges against rational arithmetic. */
class FitOptionsTest {
  private static final FitOptions INTERCEPT = FitOptions.defaults().withIntercept(true);

  static LeastSquares streamed(
      double[][] design, double[] b, double[] weights, FitOptions options) {
    LeastSquaresAccumulator rows = new LeastSquaresAccumulator(options);
    for (int i = 0; i < b.length; i++) {
      rows.addWeightedRow(weights[i], design[i], b[i]);
    }
    return rows.fit();
  }

  /** The columns are start, end and duration, so x and its errors tend to those without a ridge. */
  @ParameterizedTest
  @CsvSource({"40, 1e-6", "1500, 1e-6", "1500, 1e-12"})
  void aSmallRidgeDoesNotFitTheRoundingOfDependentColumns(int m, double ridge) {
    SplittableRandom random = new SplittableRandom(m);
    double[][] design = times(m, 1.7e9, random);
    double[] b = random.doubles(m).toArray();
    // The shortest x is (p - q, p + q, 2q), with the fit p·(start + end) + 3q·duration.
    double[][] basis = new double[m][];
    Arrays.setAll(basis, i -> new double[] {design[i][0] + design[i][1], design[i][2]});
    LeastSquares independent = LeastSquares.of(basis, b, INTERCEPT);
    double slope = independent.solution()[1] * 2 / 3;
    double error = independent.standardErrors()[1] * 2 / 3;
    FitOptions options = INTERCEPT.withRidge(ridge);
    double[] ones = IntStream.range(0, m).mapToDouble(i -> 1).toArray();
    for (LeastSquares fit :
        List.of(LeastSquares.of(design, b, options), streamed(design, b, ones, options))) {
      assertEquals(slope, fit.solution()[2], 1e-8 * Math.abs(slope));
      assertEquals(error, fit.standardErrors()[2], 1e-8 * error);
    }
  }

  @Test
  void aZeroColumnGetsNothingFromANegligibleRidge() {
    double[][] design = {{3, 0, 7, -2, 5}, {1, 0, -4, 9, 2}, {8, 0, 6, 1, -3}};
    double[] b = {1, 2, 4};
    double[] expected = LeastSquares.of(design, b).solution();
    FitOptions options = FitOptions.defaults().withRidge(1e-100);
    assertArrayEquals(expected, LeastSquares.of(design, b, options).solution(), 1e-14);
    assertArrayEquals(
        expected, streamed(design, b, new double[] {1, 1, 1}, options).solution(), 1e-14);
  }

  /** The coefficients of start and end round alike, so the shortest x costs no residual. */
  @ParameterizedTest
  @CsvSource({"1.7e9", "1.7e12", "1.7e15"})
  void theShortestSolutionStaysWhereItsRoundingErrorsCancel(double offset) {
    double[][] design = times(30, offset, new SplittableRandom(1));
    double[] durations = Arrays.stream(design).mapToDouble(row -> row[2]).toArray();
    assertArrayEquals(
        new double[] {-1.0 / 3, 1.0 / 3, 2.0 / 3},
        LeastSquares.of(design, durations).solution(),
        1e-15);
  }

  /** Returns rows of a start, an end and a duration. */
  private static double[][] times(int m, double offset, SplittableRandom random) {
    double[][] design = new double[m][];
    for (int i = 0; i < m; i++) {
      double start = offset + random.nextInt(30_000_000);
      double duration = random.nextInt(1, 3600);
      design[i] = new double[] {start, start + duration, duration};
    }
    return design;
  }

  /** Weights are whole, so a row can be repeated instead, and the ridge is a square. */
  @ParameterizedTest
  @CsvSource({
    "12, 4, false, 0, 0",
    "12, 4, true, 0, 1.7e15",
    "12, 4, true, 1.5, 1.7e9",
    "12, 4, false, 1e10, 0",
    "3, 7, true, 0.25, 0",
    "3, 7, false, 1e-3, 0",
    "1500, 3, true, 3, 1.7e9"
  })
  void fitsAgreeWithExactSolutions(int m, int n, boolean intercept, double root, double offset) {
    SplittableRandom random = new SplittableRandom(m);
    double[][] design = new double[m][];
    Arrays.setAll(design, i -> random.ints(n, -99, 100).mapToDouble(k -> k + offset).toArray());
    double[] b = random.ints(m, -99, 100).asDoubleStream().toArray();
    double[] weights = IntStream.range(1, m + 1).mapToDouble(i -> i % 4).toArray();
    List<double[]> rows = new ArrayList<>();
    for (int i = 0; i < m; i++) {
      double[] row = Arrays.copyOf(design[i], n + 2);
      row[n] = intercept ? 1 : 0;
      row[n + 1] = b[i];
      rows.addAll(Collections.nCopies((int) weights[i], row));
    }
    for (int j = 0; j < n; j++) {
      double[] row = new double[n + 2];
      row[j] = root;
      rows.add(row);
    }
    double[] exact =
        ExactFit.of(
                rows.stream().map(row -> Arrays.copyOf(row, n + 1)).toArray(double[][]::new),
                rows.stream().mapToDouble(row -> row[n + 1]).toArray())
            .solution();
    double[] x = Arrays.copyOf(exact, n);
    double size = Norms.of(x, 0, n);
    FitOptions options = INTERCEPT.withIntercept(intercept).withRidge(root * root);
    LeastSquares fit = LeastSquares.of(design, b, options.withWeights(weights));
    for (LeastSquares each : List.of(fit, streamed(design, b, weights, options))) {
      assertArrayEquals(x, each.solution(), 1e-13 * size);
      assertEquals(exact[n], each.intercept(), 1e-13 * size * (offset + 99));
    }
    FitOptions refined = options.withSolver(Options.defaults().withRefinement(true));
    assertArrayEquals(
        x, LeastSquares.of(design, b, refined.withWeights(weights)).solution(), 1e-15 * size);
    double residual = ExactResidual.of(design, b, weights, fit.solution(), fit.intercept());
    assertEquals(residual, fit.residualNorm(), 1e-14 * residual);
  }

  @Test
  void theDualRidgeOfAWideDesignAgreesWithThePrimal() {
    DMatrixRMaj design = Judge.gaussian(20, 300, 1);
    Arrays.setAll(design.data, k -> Math.scalb(design.data[k], k % 300 % 7 - 3));
    double[] b = Judge.gaussian(20, 1, 2).data;
    FitOptions options = INTERCEPT.withRidge(2500);
    LeastSquares dual = LeastSquares.of(design, b, options);
    LeastSquares primal =
        LeastSquares.of(design, b, options.withSolver(Options.defaults().withRefinement(true)));
    assertArrayEquals(primal.solution(), dual.solution(), 1e-15);
    assertArrayEquals(primal.standardErrors(), dual.standardErrors(), 1e-15);
    assertEquals(primal.intercept(), dual.intercept(), 1e-14);
  }

  @Test
  void aConstantColumnBesideAnInterceptGetsNoCoefficient() {
    double[][] design = {{1e250, 0.1}, {1e250, 0.2}, {1e250, 0.7}};
    double[] b = {1, 2, 7};
    double[] weights = {0.3, 1.1, 7};
    for (double ridge : new double[] {0, 1e-30}) {
      FitOptions options = INTERCEPT.withRidge(ridge);
      for (LeastSquares fit :
          List.of(
              LeastSquares.of(design, b, options.withWeights(weights)),
              streamed(design, b, weights, options))) {
        assertEquals(0, fit.solution()[0]);
        assertEquals(10, fit.solution()[1], 1e-13);
        assertEquals(1, fit.rank());
      }
    }
  }

  @Test
  void anInterceptAloneIsTheWeightedMeanAndAWeightOfZeroDropsItsRow() {
    double[][] design = new double[3][0];
    double[] b = {1, Double.NaN, 5};
    double[] weights = {3e-300, 0, 1e-300};
    for (LeastSquares fit :
        List.of(
            LeastSquares.of(design, b, INTERCEPT.withWeights(weights)),
            streamed(design, b, weights, INTERCEPT))) {
      assertEquals(2, fit.intercept(), 1e-15);
      assertEquals(Math.sqrt(12e-300), fit.residualNorm(), 1e-164);
      assertEquals(Math.sqrt(3), fit.interceptStandardError(), 1e-15);
      assertEquals(0, fit.standardErrors().length);
    }
  }

  @Test
  void eachOfSeveralSidesIsFittedAsIfAlone() {
    DMatrixRMaj design = Judge.gaussian(9, 3, 1);
    DMatrixRMaj b = Judge.gaussian(9, 30, 2);
    FitOptions options = INTERCEPT.withRidge(0.5);
    LeastSquares all = LeastSquares.of(design, b, options);
    for (int s : new int[] {0, 7, 29}) {
      LeastSquares one = LeastSquares.of(design, Judge.columnsOf(b)[s], options);
      assertArrayEquals(one.solution(), Judge.columnsOf(all.solutions())[s], 1e-14);
      assertArrayEquals(one.standardErrors(), Judge.columnsOf(all.standardErrorMatrix())[s], 1e-14);
      assertArrayEquals(one.covariance().data, all.covariances().get(s).data, 1e-14);
      assertEquals(one.intercept(), all.intercepts()[s], 1e-14);
      assertEquals(one.interceptStandardError(), all.interceptStandardErrors()[s], 1e-14);
    }
    assertThrows(IllegalStateException.class, all::intercept);
    assertThrows(IllegalStateException.class, all::standardErrors);
    assertThrows(IllegalStateException.class, all::interceptStandardError);
    assertThrows(IllegalStateException.class, all::covariance);
  }

  @Test
  void badWeightsAndRidgesAreNamed() {
    double[] one = {1};
    for (double bad : new double[] {-1, Double.NaN, Double.POSITIVE_INFINITY}) {
      SvdTest.assertRefused("weights[1]", () -> INTERCEPT.withWeights(new double[] {1, bad}));
      SvdTest.assertRefused("ridge", () -> INTERCEPT.withRidge(bad));
      SvdTest.assertRefused(
          "weight", () -> new LeastSquaresAccumulator().addWeightedRow(bad, one, 1));
    }
    FitOptions weighted = INTERCEPT.withWeights(one);
    SvdTest.assertRefused(
        "weights has 1 entries", () -> LeastSquares.of(new double[2][1], new double[2], weighted));
    SvdTest.assertRefused("addWeightedRow", () -> new LeastSquaresAccumulator(weighted));
    LeastSquaresAccumulator dropped = new LeastSquaresAccumulator();
    dropped.addWeightedRow(0, one, 1);
    assertThrows(IllegalStateException.class, dropped::fit);
  }
}
