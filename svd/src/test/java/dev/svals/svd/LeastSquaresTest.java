package dev.svals.svd;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.svals.dense.internal.blas.Norms;
import dev.svals.solver.Options;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.concurrent.CancellationException;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.ejml.data.DMatrixRMaj;
import org.ejml.data.Matrix;
import org.ejml.data.ZMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.ejml.dense.row.factory.LinearSolverFactory_DDRM;
import org.ejml.interfaces.linsol.LinearSolverDense;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

/** {@code -Dstress.count=5000} is the long run. */
class LeastSquaresTest {
  private static final Options REFINED = Options.defaults().withRefinement(true);

  /** Kinds of design. Those from COLLINEAR on have no full column rank. */
  enum Kind {
    POLYNOMIAL,
    TIME_STAMPS,
    YEARS,
    UNITS,
    COLLINEAR,
    COLLINEAR_IN_UNITS,

    /** An intercept, a start, an end and the duration between them. */
    DURATIONS,
    WIDE,
    WIDE_IN_UNITS;

    double[][] design(SplittableRandom random) {
      int n =
          switch (this) {
            case POLYNOMIAL -> random.nextInt(2, 13);
            case TIME_STAMPS -> 2;
            case DURATIONS -> 4;
            case YEARS -> random.nextInt(2, 5);
            default -> random.nextInt(3, 7);
          };
      boolean wide = this == WIDE || this == WIDE_IN_UNITS;
      double[][] rows = new double[wide ? random.nextInt(1, n) : n + random.nextInt(1, 25)][n];
      int[] units =
          random
              .ints(n, -3, 4)
              .map(k -> name().endsWith("UNITS") ? k * random.nextInt(112) : 0)
              .toArray();
      int dependent = random.nextInt(2, Math.max(3, n));
      int first = random.nextInt(3);
      int second = random.nextInt(3);
      for (int i = 0; i < rows.length; i++) {
        double[] row = rows[i];
        double t =
            this == POLYNOMIAL ? (i + 1.0) / rows.length : this == YEARS ? 1990 + i : 1.7e9 + i;
        Arrays.setAll(
            row, j -> ordinal() <= YEARS.ordinal() ? Math.pow(t, j) : random.nextInt(-99, 100));
        if (this == DURATIONS) {
          double start = 1.7e12 + random.nextInt(86_400_000);
          double duration = random.nextInt(first == 0 ? 1000 : 100_000);
          System.arraycopy(new double[] {1, start, start + duration, duration}, 0, row, 0, n);
        }
        if (name().startsWith("COLLINEAR")) {
          row[dependent] = first * row[0] - second * row[1];
        }
        Arrays.setAll(row, j -> Math.scalb(row[j], units[j]));
      }
      return rows;
    }
  }

  private static LeastSquares streamed(double[][] design, double[] b) {
    LeastSquaresAccumulator rows = new LeastSquaresAccumulator();
    for (int i = 0; i < b.length; i++) {
      rows.addRow(design[i], b[i]);
    }
    return rows.fit();
  }

  /** Returns the largest error of a column's part in the fit, as a share of the largest part. */
  private static double error(double[][] design, double[] exact, double[] x) {
    double[] norms =
        Stream.of(Judge.columnsOf(new DMatrixRMaj(design)))
            .mapToDouble(c -> Norms.of(c, 0, c.length))
            .toArray();
    return IntStream.range(0, x.length)
            .mapToDouble(j -> Math.abs(x[j] - exact[j]) * norms[j])
            .max()
            .orElseThrow()
        / IntStream.range(0, x.length)
            .mapToDouble(j -> Math.abs(exact[j]) * norms[j])
            .max()
            .orElseThrow();
  }

  private static double[] byHouseholder(double[][] design, double[] b) {
    LinearSolverDense<DMatrixRMaj> qr = LinearSolverFactory_DDRM.qr(b.length, design[0].length);
    DMatrixRMaj x = new DMatrixRMaj(design[0].length, 1);
    qr.setA(new DMatrixRMaj(design));
    qr.solve(new DMatrixRMaj(b), x);
    return x.data;
  }

  @ParameterizedTest
  @EnumSource
  void fitsAgreeWithExactArithmetic(Kind kind) {
    double ours = 0;
    double theirs = 0;
    int count = Integer.getInteger("stress.count", 25);
    for (int seed = 0; seed < count; seed++) {
      SplittableRandom random = new SplittableRandom(seed);
      double[][] design = kind.design(random);
      double noise = seed % 3 == 0 ? 0 : Math.pow(10, random.nextInt(-9, 4));
      double[] b =
          Stream.of(design)
              .mapToDouble(row -> row[1] / 7 + noise * random.nextDouble(-1, 1))
              .toArray();
      ExactFit exact = ExactFit.of(design, b);
      LeastSquares refined = LeastSquares.of(design, b, REFINED);
      LeastSquares stream = streamed(design, b);
      String name = "seed " + seed;
      assertEquals(exact.rank(), refined.rank(), name);
      assertEquals(exact.rank(), stream.rank(), name);
      double norm = Norms.of(b, 0, b.length);
      double residual = ExactResidual.of(design, b, null, refined.solution(), 0);
      assertEquals(residual, refined.residualNorm(), 1e-14 * residual + 1e-24 * norm, name);
      if (norm == 0) {
        continue;
      }
      assertEquals(0, error(design, exact.solution(), refined.solution()), 1e-15, name);
      assertEquals(
          0, error(design, exact.solution(), LeastSquares.of(design, b).solution()), 1e-15, name);
      if (exact.rank() == design[0].length) {
        // Either error is a matter of luck, so their geometric means are compared.
        ours += Math.log(0x1p-53 + error(design, exact.solution(), stream.solution())) / count;
        theirs +=
            Math.log(0x1p-53 + error(design, exact.solution(), byHouseholder(design, b))) / count;
      } else {
        // The durations are a part in 10⁹ of the columns whose difference they are.
        double condition = kind == Kind.DURATIONS ? 1e10 : 1e4;
        assertEquals(
            0, error(design, exact.solution(), stream.solution()), condition * 1e-14, name);
        assertEquals(exact.residual(), stream.residualNorm(), 1e-12 * norm, name);
      }
    }
    assertTrue(ours <= theirs + Math.log(3));
  }

  @Test
  void aHugeResidualOnAnIllConditionedDesignCostsNoDigit() {
    // The differences of order 12 vanish on every polynomial of a lower degree.
    double[][] design = new double[13][8];
    double[] b = new double[13];
    double binomial = 1;
    for (int i = 0; i < 13; i++) {
      int t = 40 + i;
      Arrays.setAll(design[i], j -> Math.pow(t, j));
      b[i] = Arrays.stream(design[i]).sum() + 0x1p40 * binomial;
      binomial *= -(12.0 - i) / (i + 1);
      binomial = Math.rint(binomial);
    }
    LeastSquares fit = LeastSquares.of(design, b, REFINED);
    assertTrue(fit.conditionNumber() > 1e10);
    assertArrayEquals(new double[] {1, 1, 1, 1, 1, 1, 1, 1}, fit.solution(), 1e-14);
  }

  /** Whole numbers, so that b = A·x is exact. The last column may repeat the first. */
  @ParameterizedTest
  @CsvSource({
    "450, 430, false, 0",
    "9000, 30, false, 300",
    "450, 430, true, 0",
    "3000, 30, true, 300"
  })
  void largerFitsToSeveralSidesFindTheirCoefficients(int rows, int n, boolean repeats, int range) {
    SplittableRandom random = new SplittableRandom(rows);
    DMatrixRMaj design =
        DMatrixRMaj.wrap(
            rows, n, random.ints((long) rows * n, -99, 100).asDoubleStream().toArray());
    DMatrixRMaj x =
        DMatrixRMaj.wrap(n, 33, random.ints(33L * n, -9, 10).asDoubleStream().toArray());
    int[] units = random.ints(n, -range, range + 1).toArray();
    if (repeats) {
      CommonOps_DDRM.insert(CommonOps_DDRM.extractColumn(design, 0, null), design, 0, n - 1);
      CommonOps_DDRM.insert(CommonOps_DDRM.extractRow(x, 0, null), x, n - 1, 0);
      units[n - 1] = units[0];
    }
    DMatrixRMaj b = CommonOps_DDRM.mult(design, x, null);
    Arrays.setAll(design.data, k -> Math.scalb(design.data[k], units[k % n]));
    LeastSquares fit = LeastSquares.of(design, b, Options.defaults().withThreads(3));
    double[] found = fit.solutions().data;
    assertArrayEquals(
        found, LeastSquares.of(design, b, Options.defaults().withThreads(1)).solutions().data);
    Arrays.setAll(found, k -> Math.scalb(found[k], units[k / 33]));
    assertArrayEquals(x.data, found, 1e-11);
    assertEquals(repeats ? n - 1 : n, fit.rank());
    assertArrayEquals(new double[33], fit.residualNorms(), 1e-8);
    assertThrows(IllegalStateException.class, fit::solution);
  }

  @ParameterizedTest
  @ValueSource(ints = {20, 420})
  void theConditionNumberIsThatOfColumnsOfLengthOne(int n) {
    // The columns e₀ + e_j/1000 have the Gram matrix 11ᵀ + I/10⁶.
    DMatrixRMaj design = new DMatrixRMaj(n + 1, n);
    for (int j = 0; j < n; j++) {
      design.set(0, j, 1000.0 * (j + 1));
      design.set(j + 1, j, j + 1);
    }
    double exact = Math.sqrt(1e6 * n + 1);
    assertEquals(
        exact,
        LeastSquares.of(Judge.sparse(design), new double[n + 1]).conditionNumber(),
        exact * (n < 400 ? 1e-10 : 0.01));
  }

  @Test
  void aStreamFollowsItsColumnsThroughAnyChangeOfUnit() {
    double[][] design = {{0, 1e-200}, {1e-100, 0}, {0, 1e100}, {1e200, 1e100}, {1e200, 3e100}};
    double[] b = {1, 2, 3, 5, 4};
    for (int rows = 1; rows <= b.length; rows++) {
      double[][] some = Arrays.copyOf(design, rows);
      double[] first = Arrays.copyOf(b, rows);
      assertEquals(
          0,
          error(some, ExactFit.of(some, first).solution(), streamed(some, first).solution()),
          1e-14);
    }
  }

  @Test
  void emptyAndZeroDesignsFitNothing() {
    for (Matrix design :
        List.of(new DMatrixRMaj(2, 0), new DMatrixRMaj(2, 1), new DMatrixRMaj(2, 3))) {
      LeastSquares fit = LeastSquares.of(design, new double[] {3, 4});
      assertArrayEquals(new double[design.getNumCols()], fit.solution());
      assertEquals(5, fit.residualNorm(), 1e-15);
      assertEquals(0, fit.rank());
    }
    assertArrayEquals(
        new double[2], LeastSquares.of(new DMatrixRMaj(0, 2), new double[0]).solution());
    assertEquals(
        0, LeastSquares.of(Judge.gaussian(3, 2, 1), new DMatrixRMaj(3, 0)).solutions().numCols);
  }

  @Test
  void badArgumentsAreNamed() {
    double[][] design = {{1, 2}, {3, Double.NaN}};
    double[] b = {1, 2};
    SvdTest.assertRefused("design[1][1] is NaN", () -> LeastSquares.of(design, b));
    SvdTest.assertRefused("b[1] is NaN", () -> LeastSquares.of(design, design[1]));
    SvdTest.assertRefused("b has 1 rows", () -> LeastSquares.of(design, new double[1]));
    SvdTest.assertRefused("complex", () -> LeastSquares.of(new ZMatrixRMaj(2, 2), b));
    SvdTest.assertRefused(
        "certification", () -> LeastSquares.of(design, b, REFINED.withCertification(true)));
    SvdTest.assertRefused("refinement", () -> new LeastSquaresAccumulator(REFINED));
    LeastSquaresAccumulator rows = new LeastSquaresAccumulator();
    assertThrows(IllegalStateException.class, rows::fit);
    rows.addRow(new double[] {2}, 6);
    SvdTest.assertRefused("row 1 has 2 entries", () -> rows.addRow(b, 1));
    SvdTest.assertRefused("b[0] is NaN", () -> rows.addRow(new double[] {1}, Double.NaN));
    assertArrayEquals(new double[] {3}, rows.fit().solution(), 1e-15);
    assertArrayEquals(
        new double[] {1e308, 1e308},
        LeastSquares.of(new double[][] {{0.5, 0.5}}, new double[] {1e308}).solution());
    assertThrows(
        ArithmeticException.class,
        () -> LeastSquares.of(new double[][] {{1e-300}}, new double[] {1e300}));
    Thread.currentThread().interrupt();
    assertThrows(
        CancellationException.class,
        () -> LeastSquares.of(Judge.gaussian(99, 99, 1), new double[99]));
    assertTrue(Thread.interrupted());
  }
}
