package dev.svals.dense;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.svals.bounds.Bidiagonal;
import dev.svals.dense.internal.driver.ComplexDecomposer;
import dev.svals.dense.internal.driver.DenseRequest;
import dev.svals.solver.Options;
import dev.svals.solver.SingularValues;
import java.util.Arrays;
import java.util.SplittableRandom;
import org.ejml.data.ZMatrixRMaj;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

/** Hard complex matrices of every shape. {@code -Dstress.count=10000} is the long run. */
class ComplexStressTest {
  @Test
  void hardMatricesOfEveryShapeKeepTheLimits() {
    int count = Integer.getInteger("stress.count", 120);
    double worstValues = 0;
    double worstVectors = 0;
    for (int seed = 0; seed < count; seed++) {
      SplittableRandom random = new SplittableRandom(seed);
      int side = random.nextInt(1, seed % 29 == 0 ? 300 : seed % 2 == 0 ? 50 : 9);
      int length = side + random.nextInt(seed % 7 == 0 ? 20_000 / side : seed % 11 < 4 ? 100 : 3);
      boolean tall = random.nextBoolean();
      HardComplexMatrices kind =
          HardComplexMatrices.values()[seed % HardComplexMatrices.values().length];
      ZMatrixRMaj matrix = kind.of(tall ? length : side, tall ? side : length, random);
      String name = "seed " + seed + ", " + kind + " " + matrix.numRows + " x " + matrix.numCols;

      ComplexDecomposition svd =
          DenseSingularValues.decompose(matrix, Options.defaults(), Sides.BOTH);
      assertArrayEquals(DenseSingularValues.of(matrix), svd.values(), name);
      double vectors = HardComplexMatrices.share(matrix, svd);
      assertTrue(vectors <= 1, name + ": vectors take " + vectors + " of a limit");

      // Refinement reduces the real form in double-double, and shares no step with this.
      double[] exact =
          DenseSingularValues.solve(matrix, Options.defaults().withRefinement(true)).values();
      Bidiagonal blocked = Reduction.BLOCKED.bidiagonalize(matrix, Options.defaults());
      double values =
          Math.max(
              share(exact, svd.values()),
              share(exact, SingularValues.solve(blocked, Options.defaults()).values()));
      assertTrue(values <= 1, name + ": values take " + values + " of the limit");
      worstValues = Math.max(worstValues, values);
      worstVectors = Math.max(worstVectors, vectors);
    }
    System.out.printf(
        "%d complex matrices, worst share of a limit: values %.2f, vectors %.2f%n",
        count, worstValues, worstVectors);
  }

  @ParameterizedTest
  @EnumSource(HardComplexMatrices.class)
  void oneStageAndTwoKeepTheLimitsOnAnyNumberOfThreads(HardComplexMatrices kind) {
    SplittableRandom random = new SplittableRandom(kind.ordinal());
    int side = Integer.getInteger("stress.order", 145) + random.nextInt(24);
    int length = side + random.nextInt(50);
    ZMatrixRMaj matrix =
        kind.ordinal() % 3 == 0 ? kind.of(side, length, random) : kind.of(length, side, random);
    ComplexDecomposition one = decompose(matrix, DenseRequest.Choice.AUTO, 3);
    ComplexDecomposition two = decompose(matrix, DenseRequest.Choice.BLOCKED, 2);
    double vectors =
        Math.max(HardComplexMatrices.share(matrix, one), HardComplexMatrices.share(matrix, two));
    assertTrue(vectors <= 1, "vectors take " + vectors + " of a limit");
    assertTrue(share(two.values(), one.values()) <= 1);
    ComplexDecomposition alone = decompose(matrix, DenseRequest.Choice.AUTO, 1);
    assertArrayEquals(alone.values(), one.values());
    assertArrayEquals(alone.u().data, one.u().data);
    assertArrayEquals(alone.v().data, one.v().data);
  }

  private static ComplexDecomposition decompose(
      ZMatrixRMaj matrix, DenseRequest.Choice route, int threads) {
    Options options = Options.defaults().withThreads(threads);
    return new ComplexDecomposition(
        ComplexDecomposer.decompose(
            matrix, new DenseRequest(route, options, DenseRequest.Vectors.BOTH)),
        true,
        options);
  }

  @ParameterizedTest
  @CsvSource({"300, 170, 8.6e-9", "150, 128, 5e-9", "2000, 50, 2.7e-9"})
  void theIdentityPlusAConstantHasItsClosedForm(int rows, int columns, double offset) {
    ZMatrixRMaj matrix = identityPlus(rows, columns, offset);
    ComplexDecomposition svd =
        DenseSingularValues.decompose(matrix, Options.defaults(), Sides.BOTH);
    KnownSpectra.assertAccurate(closedForm(matrix, offset), svd.values());
    assertTrue(HardComplexMatrices.share(matrix, svd) <= 1);
  }

  /**
   * Its reflectors are nearly parallel, so the errors of their sums add up in the
   * back-transformation.
   */
  @ParameterizedTest
  @CsvSource({
    "289, 145, -0.2, -0.2, -1e-6, 2e-6",
    "289, 145, 0.3, -0.3, 1e-5, 0",
    "5000, 30, 0.5, 0.6, -1e-12, 4e-13",
    "5000, 30, 0.6, 0.4, 1e-4, 0"
  })
  void aTallIdentityAndAConstantOfAnotherPhaseKeepTheLimits(
      int rows, int columns, double re, double im, double offsetRe, double offsetIm) {
    ZMatrixRMaj matrix = new ZMatrixRMaj(rows, columns);
    Arrays.setAll(matrix.data, k -> k % 2 == 0 ? offsetRe : offsetIm);
    for (int i = 0; i < columns; i++) {
      matrix.set(i, i, re + offsetRe, im + offsetIm);
    }
    double share =
        HardComplexMatrices.share(matrix, decompose(matrix, DenseRequest.Choice.AUTO, 2));
    assertTrue(share <= 1, "vectors take " + share + " of a limit");
  }

  /**
   * Each step changes the diagonal by less than ε, so changes that came one by one would be lost.
   */
  @ParameterizedTest
  @CsvSource({"144, 7e-9", "590, 5e-9", "610, 7e-9"})
  void equalTinyChangesDoNotDrift(int order, double offset) {
    ZMatrixRMaj matrix = identityPlus(order, order, offset);
    KnownSpectra.assertAccurate(closedForm(matrix, offset), DenseSingularValues.of(matrix));
  }

  /** Returns (1 + i)·(I + offset·ones). */
  private static ZMatrixRMaj identityPlus(int rows, int columns, double offset) {
    ZMatrixRMaj matrix = new ZMatrixRMaj(rows, columns);
    Arrays.setAll(matrix.data, k -> (k / 2 / columns == k / 2 % columns ? 1 : 0) + offset);
    return matrix;
  }

  private static double[] closedForm(ZMatrixRMaj matrix, double offset) {
    double one = matrix.data[0] - offset;
    double[] exact = new double[matrix.numCols];
    Arrays.fill(exact, Math.sqrt(2) * one);
    exact[0] =
        Math.sqrt(2 * (one * one + matrix.numCols * offset * (2 * one + matrix.numRows * offset)));
    return exact;
  }

  private static double share(double[] exact, double[] found) {
    double error = 0;
    for (int i = 0; i < exact.length; i++) {
      error = Math.max(error, Math.abs(exact[i] - found[i]));
    }
    return error / Math.max(exact[0], Double.MIN_NORMAL) / HardComplexMatrices.limit(exact.length);
  }
}
