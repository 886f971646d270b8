package dev.svals.dense;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.svals.solver.Options;
import dev.svals.solver.SingularValues;
import dev.svals.solver.Spectrum;
import java.math.BigDecimal;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import org.ejml.data.DMatrixRMaj;
import org.ejml.data.ZMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Each promise on the values of a dense matrix. {@code -Dstress.count=10000} is the long run. */
class AccuracyTest {
  private static final double EPSILON = 0x1p-52;
  private static final Options REFINED = Options.defaults().withRefinement(true);
  private static final Options CERTIFIED = Options.defaults().withCertification(true);

  @Test
  void everyValueIsWithinItsLimitAndItsInterval() {
    int count = Integer.getInteger("stress.count", 400);
    double worst = 0;
    for (int seed = 0; seed < count; seed++) {
      SplittableRandom random = new SplittableRandom(seed);
      int side = random.nextInt(1, seed % 20 == 0 ? 28 : 9);
      int length = side + random.nextInt(seed % 3 == 0 ? 600 : seed % 3 == 1 ? 60 : 6);
      boolean tall = random.nextBoolean();
      DMatrixRMaj matrix =
          HardMatrices.ofKind(
              seed % HardMatrices.KINDS, tall ? length : side, tall ? side : length, random);
      GramReference reference = new GramReference(matrix);
      double[] refined = DenseSingularValues.solve(matrix, REFINED).values();
      assertRefined(reference, refined, "seed " + seed);
      assertCertified(
          reference, DenseSingularValues.solve(matrix, CERTIFIED), side * length, "seed " + seed);
      worst = Math.max(worst, assertPlain(matrix, refined, "seed " + seed));
    }
    System.out.printf("%d dense matrices, worst share of the plain limit %.2f%n", count, worst);
  }

  @Test
  void largerHardMatricesKeepThePlainPromise() {
    for (int seed = 0; seed < Integer.getInteger("stress.count", 400) / 4; seed++) {
      SplittableRandom random = new SplittableRandom(seed);
      int side = random.nextInt(9, seed % 5 == 0 ? 230 : 70);
      DMatrixRMaj matrix =
          HardMatrices.ofKind(
              seed % HardMatrices.KINDS,
              side + random.nextInt(seed % 2 == 0 ? side : 1500),
              side,
              random);
      assertPlain(matrix, DenseSingularValues.solve(matrix, REFINED).values(), "seed " + seed);
    }
  }

  /** Returns the largest fraction of the limit that a route takes. */
  private static double assertPlain(DMatrixRMaj matrix, double[] refined, String name) {
    double limit = (8 + 4 * Math.sqrt(refined.length) - 1) * EPSILON;
    double[] values = DenseSingularValues.of(matrix);
    double worst = 0;
    for (int i = 0; i < values.length; i++) {
      double share =
          Math.abs(values[i] - refined[i]) / Math.max(refined[0], Double.MIN_NORMAL) / limit;
      assertTrue(share <= 1, name + ": value " + i + " takes " + share + " of its limit");
      worst = Math.max(worst, share);
    }
    return worst;
  }

  private static void assertRefined(GramReference reference, double[] values, String name) {
    for (int i = 0; i < values.length; i++) {
      assertTrue(
          reference.isNear(i, values[i], EPSILON, 0x1p-90, values[0]), name + ": value " + i);
    }
  }

  private static void assertCertified(
      GramReference reference, Spectrum spectrum, long entries, String name) {
    double[] values = spectrum.values();
    double norm = Arrays.stream(values).reduce(0, Math::hypot);
    for (int i = 0; i < values.length; i++) {
      double lower = spectrum.lowerBounds()[i];
      double upper = spectrum.upperBounds()[i];
      assertTrue(
          reference.isBetween(i, GramReference.exact(lower), GramReference.exact(upper)),
          name + ": interval " + i);
      assertTrue(
          upper - lower
              <= (64 + 16 * values.length) * EPSILON * Math.max(values[i], Double.MIN_NORMAL)
                  + 0x1p-90 * entries * norm,
          name + ": width " + i);
    }
  }

  @Test
  void theReferenceTellsRightValuesFromWrongOnes() {
    GramReference reference = new GramReference(new DMatrixRMaj(new double[][] {{3, 0}, {4, 5}}));
    assertTrue(reference.isNear(1, Math.sqrt(5), EPSILON, 0, 0));
    assertFalse(reference.isNear(1, Math.sqrt(5) * (1 + 3 * EPSILON), EPSILON, 0, 0));
    assertFalse(reference.isNear(1, Math.sqrt(5) * (1 - 3 * EPSILON), EPSILON, 0, 0));
    assertFalse(reference.isNear(0, Math.sqrt(5), EPSILON, 0, 0));
  }

  @Test
  void aStreamIsRefinedAndCertifiedHoweverItIsMerged() {
    DMatrixRMaj matrix = new DMatrixRMaj(20_000, 14);
    Arrays.setAll(matrix.data, k -> Math.pow(k / 14 / 20_000.0, k % 14));
    GramReference reference = new GramReference(matrix);
    RowAccumulator total = new RowAccumulator(14, CERTIFIED);
    for (int[] cut : new int[][] {{0, 5}, {5, 9000}, {9000, 9010}, {9010, 20_000}}) {
      RowAccumulator part = new RowAccumulator(14, CERTIFIED);
      part.addRows(CommonOps_DDRM.extract(matrix, cut[0], cut[1], 0, 14));
      part.merge(total);
      total = part;
    }
    assertRefined(reference, total.singularValues(), "stream");
    assertCertified(
        reference, SingularValues.solve(total.bidiagonal(), CERTIFIED), 280_000, "stream");
  }

  @Test
  void aComplexMatrixIsRefinedAndCertified() {
    int n = 9;
    ZMatrixRMaj matrix = new ZMatrixRMaj(n, n);
    DMatrixRMaj real = new DMatrixRMaj(2 * n, 2 * n);
    for (int i = 0; i < n; i++) {
      for (int j = 0; j < n; j++) {
        matrix.set(i, j, 1.0 / (i + j + 1), 1.0 / (i + 2 * j + 3));
        DMatrixRMaj block =
            new DMatrixRMaj(
                2,
                2,
                true,
                matrix.getReal(i, j),
                -matrix.getImag(i, j),
                matrix.getImag(i, j),
                matrix.getReal(i, j));
        CommonOps_DDRM.insert(block, real, 2 * i, 2 * j);
      }
    }
    GramReference reference = new GramReference(real);
    Spectrum spectrum = DenseSingularValues.solve(matrix, CERTIFIED);
    double[] values = spectrum.values();
    for (int i = 0; i < n; i++) {
      assertTrue(reference.isNear(2 * i, values[i], EPSILON, 0x1p-90, values[0]));
      BigDecimal lower = GramReference.exact(spectrum.lowerBounds()[i]);
      assertTrue(reference.isBetween(2 * i, lower, GramReference.exact(spectrum.upperBounds()[i])));
    }
  }

  @ParameterizedTest
  @CsvSource({"8,5", "30,6", "200,40", "60,50", "260,200", "3000,180"})
  void columnsInDifferentUnitsKeepTheirSmallValues(int rows, int columns) {
    DMatrixRMaj matrix = KnownSpectra.gaussian(rows, columns, rows);
    double[] units = new SplittableRandom(columns).doubles(columns, -12, 0).toArray();
    Arrays.setAll(matrix.data, k -> matrix.data[k] * Math.pow(10, units[k % columns]));
    double[] refined = DenseSingularValues.solve(matrix, REFINED).values();
    RowAccumulator stream = new RowAccumulator(columns);
    stream.addRows(matrix);
    for (double[] values :
        List.of(
            DenseSingularValues.of(matrix),
            DenseSingularValues.of(CommonOps_DDRM.transpose(matrix, null)),
            stream.singularValues())) {
      for (int i = 0; i < columns; i++) {
        assertEquals(1, values[i] / refined[i], 10 * (8 + 4 * Math.sqrt(columns)) * EPSILON);
      }
    }
  }

  @Test
  void mergingAgainAndAgainDoesNotDrift() {
    RowAccumulator total = new RowAccumulator(4);
    DMatrixRMaj signs =
        new DMatrixRMaj(4, 4, true, 1, 1, 1, 1, 1, -1, 1, -1, 1, 1, -1, -1, 1, -1, -1, 1);
    CommonOps_DDRM.scale(0.1, signs);
    for (int round = 0; round < 10_000; round++) {
      RowAccumulator fresh = new RowAccumulator(4);
      fresh.addRows(signs);
      fresh.merge(total);
      total = fresh;
    }
    KnownSpectra.assertAccurate(new double[] {20, 20, 20, 20}, total.singularValues());
  }

  @Test
  void threadsChangeNoBitOfRefinedValues() {
    for (int rows : new int[] {150, 1300}) {
      DMatrixRMaj matrix = HardMatrices.ofKind(7, rows, 120, new SplittableRandom(3));
      assertArrayEquals(
          DenseSingularValues.solve(matrix, REFINED.withThreads(1)).values(),
          DenseSingularValues.solve(matrix, REFINED.withThreads(5)).values());
    }
  }
}
