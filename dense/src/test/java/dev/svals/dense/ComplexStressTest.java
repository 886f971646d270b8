package dev.svals.dense;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.svals.bounds.Bidiagonal;
import dev.svals.solver.Options;
import dev.svals.solver.SingularValues;
import java.util.Arrays;
import java.util.SplittableRandom;
import org.ejml.data.ZMatrixRMaj;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Hard complex matrices of every shape. {@code -Dstress.count=10000} is the long run. */
class ComplexStressTest {
  @Test
  void hardMatricesOfEveryShapeKeepTheLimits() {
    int count = Integer.getInteger("stress.count", 120);
    double worstValues = 0;
    double worstVectors = 0;
    for (int seed = 0; seed < count; seed++) {
      SplittableRandom random = new SplittableRandom(seed);
      int side = random.nextInt(1, seed % 29 == 0 ? 240 : seed % 2 == 0 ? 50 : 9);
      int length = side + random.nextInt(seed % 7 == 0 ? 20_000 / side : seed % 11 < 4 ? 100 : 3);
      boolean tall = random.nextBoolean();
      HardComplex kind = HardComplex.values()[seed % HardComplex.values().length];
      ZMatrixRMaj matrix = kind.of(tall ? length : side, tall ? side : length, random);
      String name = "seed " + seed + ", " + kind + " " + matrix.numRows + " x " + matrix.numCols;

      ComplexDecomposition svd =
          DenseSingularValues.decompose(matrix, Options.defaults(), Sides.BOTH);
      assertArrayEquals(DenseSingularValues.of(matrix), svd.values(), name);
      double vectors = HardComplex.share(matrix, svd);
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
  @CsvSource({"300, 170, 8.6e-9", "150, 128, 5e-9", "2000, 50, 2.7e-9"})
  void theIdentityPlusAConstantHasItsClosedForm(int rows, int columns, double offset) {
    ZMatrixRMaj matrix = new ZMatrixRMaj(rows, columns);
    Arrays.setAll(matrix.data, k -> (k / 2 / columns == k / 2 % columns ? 1 : 0) + offset);
    double one = matrix.data[0] - offset;
    double[] exact = new double[columns];
    Arrays.fill(exact, Math.sqrt(2) * one);
    exact[0] = Math.sqrt(2 * (one * one + columns * offset * (2 * one + rows * offset)));
    ComplexDecomposition svd =
        DenseSingularValues.decompose(matrix, Options.defaults(), Sides.BOTH);
    Known.assertAccurate(exact, svd.values());
    assertTrue(HardComplex.share(matrix, svd) <= 1);
  }

  private static double share(double[] exact, double[] found) {
    double error = 0;
    for (int i = 0; i < exact.length; i++) {
      error = Math.max(error, Math.abs(exact[i] - found[i]));
    }
    return error / Math.max(exact[0], Double.MIN_NORMAL) / HardComplex.limit(exact.length);
  }
}
