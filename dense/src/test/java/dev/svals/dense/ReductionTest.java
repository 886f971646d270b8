package dev.svals.dense;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.svals.bounds.Bidiagonal;
import dev.svals.solver.Options;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.concurrent.CancellationException;
import org.ejml.data.DMatrixRMaj;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

class ReductionTest {
  private static final int[] SIDES = {1, 2, 3, 31, 32, 33, 63, 64, 65, 66, 97, 128, 129, 161};

  @ParameterizedTest
  @EnumSource(Reduction.class)
  void shapesAroundEveryBlockSizeGiveTheirKnownValues(Reduction reduction) {
    for (int rows : SIDES) {
      for (int columns : SIDES) {
        double[] values = KnownSpectra.graded(Math.min(rows, columns));
        DMatrixRMaj matrix = KnownSpectra.withValues(rows, columns, values, rows * 1000L + columns);
        double[] before = matrix.data.clone();
        KnownSpectra.assertAccurate(values, KnownSpectra.values(reduction, matrix));
        assertArrayEquals(before, matrix.data);
      }
    }
  }

  @ParameterizedTest
  @CsvSource({
    "300,300",
    "257,500",
    "511,40",
    "512,33",
    "513,129",
    "1025,7",
    "4095,5",
    "4096,65",
    "8193,3",
    "40000,34",
    "20,9000",
    "1100,520"
  })
  void theBlockedReductionAgreesWithEjml(int rows, int columns) {
    DMatrixRMaj matrix = KnownSpectra.gaussian(rows, columns, rows);
    KnownSpectra.assertAccurate(
        KnownSpectra.values(Reduction.EJML, matrix),
        KnownSpectra.values(Reduction.BLOCKED, matrix));
  }

  @ParameterizedTest
  @CsvSource({"60,60", "400,400", "300,1", "100000,1", "300000,3", "2,50000", "5000,70"})
  void aConstantMatrixHasOneValue(int rows, int columns) {
    for (double entry : new double[] {0.1, 1.0 / 3, 0.77, 0}) {
      DMatrixRMaj matrix = new DMatrixRMaj(rows, columns);
      Arrays.fill(matrix.data, entry);
      double[] values = new double[Math.min(rows, columns)];
      values[0] = entry * Math.sqrt((double) rows * columns);
      for (Reduction reduction : Reduction.values()) {
        KnownSpectra.assertAccurate(values, KnownSpectra.values(reduction, matrix));
      }
    }
  }

  @ParameterizedTest
  @ValueSource(ints = {-1040, -1000, -500, 500, 1017})
  void scaleDoesNotMatter(int exponent) {
    for (int rows : new int[] {70, 700}) {
      DMatrixRMaj matrix = KnownSpectra.gaussian(rows, 70, 1);
      Arrays.setAll(matrix.data, i -> Math.rint(matrix.data[i] * 64) / 64);
      double[] values =
          Arrays.stream(KnownSpectra.values(Reduction.EJML, matrix))
              .map(x -> Math.scalb(x, exponent))
              .toArray();
      Arrays.setAll(matrix.data, i -> Math.scalb(matrix.data[i], exponent));
      KnownSpectra.assertAccurate(values, KnownSpectra.values(Reduction.BLOCKED, matrix));
      KnownSpectra.assertAccurate(values, KnownSpectra.values(Reduction.EJML, matrix));
    }
  }

  @Test
  void gradedSparseAndRankDeficientMatricesAgreeWithEjml() {
    Random random = new Random(2);
    for (int trial = 0; trial < 60; trial++) {
      int rows = 1 + random.nextInt(150);
      int columns = 1 + random.nextInt(150);
      DMatrixRMaj matrix = KnownSpectra.gaussian(rows, columns, trial);
      for (int k = 0; k < matrix.data.length; k++) {
        matrix.data[k] =
            switch (trial % 4) {
              case 0 -> matrix.data[k] * Math.pow(10, -(k % columns) * 0.2);
              case 1 -> random.nextInt(40) == 0 ? matrix.data[k] : 0;
              case 2 -> matrix.data[k % (3 * columns)];
              default -> k % columns % 3 == 0 ? 0 : matrix.data[k];
            };
      }
      KnownSpectra.assertAccurate(
          KnownSpectra.values(Reduction.EJML, matrix),
          KnownSpectra.values(Reduction.BLOCKED, matrix));
    }
  }

  @Test
  void entriesAcrossTheWholeRangeAreHarmless() {
    int n = 120;
    DMatrixRMaj matrix = KnownSpectra.gaussian(n, n, 3);
    Arrays.setAll(matrix.data, k -> matrix.data[k] * Math.pow(10, 290 - 2.5 * (k / n + k % n)));
    KnownSpectra.assertAccurate(
        KnownSpectra.values(Reduction.EJML, matrix),
        KnownSpectra.values(Reduction.BLOCKED, matrix));
  }

  @ParameterizedTest
  @CsvSource({"500,400", "30000,130", "3000,300"})
  void threadsChangeNoBit(int rows, int columns) {
    DMatrixRMaj matrix = KnownSpectra.gaussian(rows, columns, 4);
    Bidiagonal alone = Reduction.BLOCKED.bidiagonalize(matrix, Options.defaults().withThreads(1));
    for (int threads : new int[] {2, 9}) {
      assertEquals(
          alone, Reduction.BLOCKED.bidiagonalize(matrix, Options.defaults().withThreads(threads)));
    }
  }

  @ParameterizedTest
  @ValueSource(ints = {300, 20_000})
  void progressRisesAndAnInterruptStopsTheReduction(int rows) {
    DMatrixRMaj matrix = KnownSpectra.gaussian(rows, 200, 5);
    List<Double> reports = new ArrayList<>();
    Reduction.BLOCKED.bidiagonalize(
        matrix, Options.defaults().withProgress((stage, fraction) -> reports.add(fraction)));
    assertEquals(reports.stream().sorted().toList(), reports);
    assertEquals(1, reports.get(reports.size() - 1));
    Options interrupting =
        Options.defaults().withProgress((stage, fraction) -> Thread.currentThread().interrupt());
    assertThrows(
        CancellationException.class, () -> Reduction.BLOCKED.bidiagonalize(matrix, interrupting));
    assertTrue(Thread.interrupted());
  }
}
