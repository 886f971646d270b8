package dev.svals.svd;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.svals.dense.Decomposition;
import dev.svals.dense.DenseSingularValues;
import dev.svals.dense.Sides;
import dev.svals.dense.internal.blas.Norms;
import dev.svals.solver.Options;
import dev.svals.solver.Selection;
import dev.svals.svd.internal.routes.ProblemFactory;
import dev.svals.svd.internal.routes.SvdRequest;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.function.Executable;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * The Gram route on both sides of its checks, against values that are refined in double-double.
 * {@code -Dstress.count=1000} is the long run.
 */
class GramRouteTest {
  private static final String TAKEN = "Gram matrix → Cholesky";
  private static final String ABANDONED = "Gram matrix, abandoned";

  static IntStream seeds() {
    return IntStream.range(0, Integer.getInteger("stress.count", 8));
  }

  private static Options top(int k) {
    return Options.defaults().withSelection(Selection.largest(k));
  }

  /** Returns G₁·diag(weights)·G₂ for Gaussian G, with one weight for each term. */
  private static DMatrixRMaj data(
      int rows, int columns, int rank, IntToDoubleFunction weight, long seed) {
    DMatrixRMaj right = Judge.gaussian(rank, columns, ~seed);
    Arrays.setAll(right.data, at -> right.data[at] * weight.applyAsDouble(at / columns));
    return CommonOps_DDRM.mult(Judge.gaussian(rows, rank, seed), right, null);
  }

  /**
   * A steep spectrum, a cluster far below the top, a low rank, few distinct entries, or another.
   */
  private static DMatrixRMaj hard(int rows, int n, int k, SplittableRandom random) {
    double fall = Math.pow(10, -random.nextDouble(0, 4));
    double width = Math.pow(10, -random.nextDouble(8, 17));
    long seed = random.nextLong();
    return switch (random.nextInt(7)) {
      case 0 -> data(rows, n, n, i -> Math.pow(fall, (double) i / k), seed);
      case 1 -> Spectra.mixed(rows, n, random, i -> i < 2 ? 1 : fall * (1 - width * i));
      case 2 -> data(rows, n, random.nextInt(k - 2, 2 * k), i -> i == 0 ? 1 : fall, seed);
      case 3 -> {
        DMatrixRMaj coded = new DMatrixRMaj(rows, n);
        Arrays.setAll(coded.data, at -> random.nextInt(4) == 0 ? 0.1 + fall : 0.1);
        yield coded;
      }
      case 4 -> {
        // The difference of two large columns is as small as the others are.
        DMatrixRMaj close = Judge.gaussian(rows, n, seed);
        for (int i = 0; i < rows; i++) {
          double common = random.nextGaussian() / fall;
          close.add(i, 0, common);
          close.add(i, n - 1, common);
        }
        yield close;
      }
      default ->
          Spectra.values()[random.nextInt(1, Spectra.values().length)].matrix(rows, n, random);
    };
  }

  private static double[] assertValues(DMatrixRMaj matrix, double[] found, String route) {
    double[] exact =
        DenseSingularValues.solve(matrix, top(found.length).withRefinement(true)).values();
    assertArrayEquals(exact, found, Judge.limit(matrix.numRows, matrix.numCols) * exact[0], route);
    return exact;
  }

  private static String assertLargest(DMatrixRMaj matrix, int k) {
    Decomposition svd = Svd.decompose(matrix, top(k).withThreads(3));
    String route = svd.route().toString();
    Judge.assertVectors(matrix, svd, assertValues(matrix, svd.values(), route)[0], route);
    assertArrayEquals(svd.values(), Svd.values(matrix, top(k).withThreads(1)), route);
    return route;
  }

  /** Puts the rows on a grid and adds their negatives, so that the mean is exactly as given. */
  private static String assertComponents(DMatrixRMaj half, int k, double mean) {
    int count = half.getNumElements();
    double grid = 4 * (mean + CommonOps_DDRM.elementMaxAbs(half));
    DMatrixRMaj centred = new DMatrixRMaj(2 * half.numRows, half.numCols);
    Arrays.setAll(
        centred.data, at -> (at < count ? 1 : -1) * ((half.data[at % count] + grid) - grid));
    DMatrixRMaj rows = centred.copy();
    CommonOps_DDRM.add(rows, mean);
    SvdRequest both = LibraryPolicy.request(top(k), SvdRequest.Columns.CENTRED, Sides.BOTH);
    Decomposition svd = new ProblemFactory(both).of(rows).solve().decomposition();
    double[] exact = assertValues(centred, svd.values(), svd.route().toString());
    Judge.assertVectors(centred, svd, exact[0], svd.route().toString());

    Pca pca = Pca.of(rows, k);
    String route = pca.route().toString();
    double allowed = Judge.limit(rows.numRows, rows.numCols) * exact[0];
    double[][] scores = Judge.columnsOf(pca.transform(rows));
    for (int c = 0; c < k; c++) {
      assertEquals(exact[c], Math.sqrt(pca.variances()[c] * (rows.numRows - 1)), allowed, route);
      assertEquals(exact[c], Norms.of(scores[c], 0, rows.numRows), allowed, route);
    }
    return route;
  }

  @ParameterizedTest
  @MethodSource("seeds")
  void theLimitsHoldWhetherOrNotItIsAbandoned(int seed) {
    SplittableRandom random = new SplittableRandom(seed);
    int n = random.nextInt(160, 190);
    int k = random.nextInt(3, 7);
    DMatrixRMaj tall = hard(random.nextInt(2000, 2500), n, k, random);
    String route =
        seed % 2 == 0
            ? assertLargest(seed % 4 == 0 ? tall : CommonOps_DDRM.transpose(tall, null), k)
            : assertComponents(tall, k, seed % 4 == 1 ? 0 : 0x1p20);
    assertTrue(route.contains("Gram matrix"), route);
  }

  @ParameterizedTest
  @CsvSource({"160, 0.7, true", "20, 0.7, true", "160, 0.05, false", "4, 0.7, false"})
  void itIsTakenOnlyIfTheLastValueIsLargeEnough(int rank, double fall, boolean taken) {
    DMatrixRMaj matrix = data(2500, 160, rank, i -> Math.pow(fall, i), rank);
    for (String route : List.of(assertLargest(matrix, 5), assertComponents(matrix, 5, 0x1p30))) {
      assertTrue(route.startsWith(taken ? TAKEN : ABANDONED), route);
    }
  }

  @ParameterizedTest
  @CsvSource({
    "-1040, false",
    "-520, false",
    "-280, true",
    "280, true",
    "520, false",
    "1000, false"
  })
  void squaresThatLeaveTheRangeAreNotUsed(int exponent, boolean taken) {
    DMatrixRMaj matrix = Judge.scaled(Judge.gaussian(2500, 160, 1), exponent);
    Decomposition svd = Svd.decompose(matrix, top(5));
    assertTrue(
        svd.route().toString().startsWith(taken ? TAKEN : ABANDONED), svd.route().toString());
    Judge.assertVectors(matrix, svd, svd.values()[0], "2^" + exponent);
  }

  /**
   * Two columns, 60 times each, differ by the second value. The third, in a column and rows of its
   * own, is closer to that than the rounding errors of the copies add up to.
   */
  @ParameterizedTest
  @ValueSource(ints = {0, 1, 2, 3, 4})
  void repeatedColumnsHideNoValue(int seed) {
    double entry = 1 + new SplittableRandom(seed).nextDouble();
    double high = entry + 0.006 * entry;
    double low = entry - 0.006 * entry;
    DMatrixRMaj matrix = new DMatrixRMaj(2402, 160);
    for (int i = 0; i < 2400; i++) {
      for (int j = 0; j < 120; j++) {
        matrix.set(i, j, (i % 2 == 0 ? 1 : -1) * ((j < 60) == (i % 1200 < 600) ? high : low));
      }
    }
    double root = Math.sqrt(2400 * 120) / 2;
    double allowed = Judge.limit(2402, 160) * root * (high + low);
    double second = root * (high - low);
    matrix.set(2400, 159, (second - 1.5 * allowed) / Math.sqrt(2));
    matrix.set(2401, 159, -matrix.get(2400, 159));
    assertEquals(second, Svd.values(matrix, top(2))[1], allowed);
    assertEquals(second, Math.sqrt(Pca.of(matrix, 2).variances()[1] * 2401), allowed);
  }

  /**
   * The last two of ten values share the rounding error of repeated columns equally, so that it
   * cancels in the first three vectors of random signs for one of the two couplings.
   */
  @ParameterizedTest
  @ValueSource(doubles = {0.02, -0.02})
  void anErrorThatTwoValuesShareIsSeen(double coupling) {
    double entry = 1 + new SplittableRandom(5).nextDouble();
    double step = 0.006 * entry;
    DMatrixRMaj matrix = new DMatrixRMaj(2420, 160);
    for (int i = 0; i < 2400; i++) {
      int sign = i % 2 == 0 ? 1 : -1;
      double apart = i % 1200 < 600 ? step : -step;
      for (int j = 0; j < 120; j++) {
        matrix.set(i, j, sign * (entry + (j < 60 ? apart : -apart)));
      }
      matrix.set(i, 159, sign * apart * Math.sqrt(120) * coupling);
    }
    for (int j = 0; j < 8; j++) {
      double own = Math.sqrt(1200 * 120) * step * (j == 0 ? Math.sqrt(0.9996) : 2 + j);
      matrix.set(2400 + 2 * j, 159 - j, own);
      matrix.set(2401 + 2 * j, 159 - j, -own);
    }
    Pca pca = Pca.of(matrix, 10);
    double[] values = Arrays.stream(pca.variances()).map(v -> Math.sqrt(v * 2419)).toArray();
    assertValues(matrix, values, pca.route().toString());
  }

  @Test
  void anEntryThatIsNotFiniteIsNamed() {
    DMatrixRMaj matrix = Judge.gaussian(2500, 160, 2);
    matrix.set(2210, 7, Double.NaN);
    for (Executable call :
        List.<Executable>of(() -> Svd.values(matrix, top(5)), () -> Pca.of(matrix, 5))) {
      assertEquals(
          "matrix[2210][7] is NaN",
          assertThrows(IllegalArgumentException.class, call).getMessage());
    }
  }
}
