package dev.svals.dense;

import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import java.util.SplittableRandom;
import org.ejml.data.DMatrixRMaj;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/**
 * Matrices on which many equal terms near ε meet an entry near 1. {@code -Dstress.count=300} is the
 * long run, which reaches 1,000 columns.
 */
class BiasedRoundingTest {
  private static final int KINDS = 5;

  private static DMatrixRMaj ofKind(int kind, int rows, int columns, double offset) {
    DMatrixRMaj matrix = new DMatrixRMaj(rows, columns);
    Arrays.setAll(
        matrix.data,
        k -> {
          int i = k / columns;
          int j = k % columns;
          return switch (kind) {
            case 0 -> (i == j ? 1 : 0) + offset;
            case 1 -> i == j ? 1 : i > j ? offset : 0;
            case 2 -> (i == j ? 1 : j == i + 24 ? 0.3 : 0) + offset;
            case 3 -> (i == j / 2 ? 1 : 0) + offset; // Each column comes twice.
            default -> (rows - 1 - i == j ? 1 : 0) + offset;
          };
        });
    return matrix;
  }

  @ParameterizedTest
  @CsvSource({"600, 300, 8.6e-9", "5000, 160, 2.7e-9"})
  void theIdentityPlusAConstantHasItsClosedForm(int rows, int columns, double offset) {
    DMatrixRMaj matrix = ofKind(0, rows, columns, offset);
    double[] exact = new double[columns];
    Arrays.fill(exact, matrix.get(0, 0) - offset);
    exact[0] = Math.sqrt(exact[1] * exact[1] + columns * offset * (2 * exact[1] + rows * offset));
    Decomposition svd = DenseSingularValues.decompose(matrix);
    KnownSpectra.assertAccurate(exact, svd.values());
    assertTrue(DecompositionTest.share(matrix, svd) <= 1);
    RowAccumulator stream = new RowAccumulator(columns);
    stream.addRows(matrix);
    KnownSpectra.assertAccurate(exact, stream.singularValues());
  }

  @Test
  void nearIdentitiesOffsetsAndRepeatedColumnsKeepTheLimits() {
    int count = Integer.getInteger("stress.count", 10);
    double worst = 0;
    for (int seed = 0; seed < count; seed++) {
      SplittableRandom random = new SplittableRandom(seed);
      int columns = random.nextInt(2, Math.min(1001, 200 + 4 * seed));
      int rows = columns + random.nextInt(seed % 3 == 0 ? 400_000 / columns : 2 * columns);
      DMatrixRMaj matrix =
          ofKind(seed % KINDS, rows, columns, Math.pow(10, -random.nextDouble(7, 9)));
      double share = DecompositionTest.share(matrix, DenseSingularValues.decompose(matrix));
      assertTrue(share <= 1, "seed " + seed + " takes " + share + " of a limit");
      worst = Math.max(worst, share);
    }
    System.out.printf("%d matrices that invite drift, worst share of a limit %.2f%n", count, worst);
  }
}
