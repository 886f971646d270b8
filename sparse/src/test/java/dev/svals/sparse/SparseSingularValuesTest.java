package dev.svals.sparse;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.svals.dense.Decomposition;
import dev.svals.dense.DenseSingularValues;
import dev.svals.solver.Options;
import dev.svals.solver.Selection;
import dev.svals.sparse.internal.lanczos.LargestTriplets;
import dev.svals.sparse.internal.matrices.Operator;
import dev.svals.sparse.internal.matrices.SparseOperator;
import dev.svals.sparse.internal.matrices.UserOperator;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.concurrent.CancellationException;
import java.util.function.BiConsumer;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;
import org.ejml.data.DMatrixSparseCSC;
import org.ejml.data.DMatrixSparseTriplet;
import org.ejml.dense.row.CommonOps_DDRM;
import org.ejml.ops.DConvertMatrixStruct;
import org.junit.jupiter.api.Test;

/** {@code -Dstress.count=5000} is the long run. */
class SparseSingularValuesTest {
  private static final int KINDS = 8;

  private static DMatrixSparseCSC sparse(DMatrixRMaj dense) {
    return DConvertMatrixStruct.convert(dense, (DMatrixSparseCSC) null, 0);
  }

  /** Lanczos on a whole matrix, whose blocks would be solved apart. */
  private static double[] unsplit(DMatrixSparseCSC matrix, int k, Options options) {
    return LargestTriplets.find(SparseOperator.of(matrix), k, options, Double.POSITIVE_INFINITY)
        .values();
  }

  private static double limit(int n) {
    return (8 + 4 * Math.sqrt(n)) * 0x1p-52;
  }

  /** Random patterns, equal blocks, permutations, low ranks, bands, and graded or close values. */
  private static DMatrixRMaj ofKind(int kind, int rows, int columns, SplittableRandom random) {
    double[] tile = random.doubles(49, -1, 1).toArray();
    int size = random.nextInt(1, 8);
    int below = random.nextInt(5);
    double density = Math.pow(10, -random.nextDouble(0.3, 2.5));
    double small = Math.pow(10, -random.nextDouble(16));
    int scale = random.nextInt(6) == 0 ? random.nextInt(-1060, 1010) : 0;
    DMatrixRMaj matrix = new DMatrixRMaj(rows, columns);
    Arrays.setAll(
        matrix.data,
        at -> {
          int i = at / columns;
          int j = at % columns;
          boolean filled = random.nextDouble() < density;
          double entry =
              switch (kind) {
                case 0 -> filled ? random.nextDouble(-1, 1) : 0;
                case 1 -> i / size == j / size ? tile[i % size * 7 + j % size] : 0;
                case 2 -> j == (i + size) % Math.max(rows, columns) ? 1 : 0;
                case 3 -> i % 9 == 0 && i < 9 * below ? tile[(i + j) % 49] : 0;
                case 4 -> i - j <= below && j - i <= size ? tile[7 + j - i] : 0;
                case 5 -> filled ? Math.pow(small, j / 4.0) : 0;
                case 6 -> i == j ? 1 + i % size : filled ? small : 0;
                default -> filled ? 1 : 0;
              };
          return Math.scalb(entry, scale);
        });
    return matrix;
  }

  @Test
  void bothRoutesAgreeWithTheRefinedDenseValues() {
    int count = Integer.getInteger("stress.count", 400);
    for (int seed = 0; seed < count; seed++) {
      SplittableRandom random = new SplittableRandom(seed);
      int most = seed % 5 == 0 ? 12 : 160;
      int rows = random.nextInt(1, most);
      DMatrixRMaj dense =
          ofKind(seed % KINDS, rows, seed % 3 == 0 ? rows : random.nextInt(1, most), random);
      double[] exact =
          DenseSingularValues.solve(dense, Options.defaults().withRefinement(true)).values();
      double norm = Math.max(exact[0], Double.MIN_NORMAL);
      double allowed = limit(exact.length) * norm;
      int k = random.nextInt(1, 13);
      DMatrixSparseCSC matrix = sparse(dense);
      Decomposition svd = SparseSingularValues.decompose(matrix, k);
      assertArrayEquals(
          Arrays.copyOf(exact, Math.min(k, exact.length)), svd.values(), allowed, "seed " + seed);
      assertVectors(dense, svd, norm, "seed " + seed);
      assertArrayEquals(
          Arrays.copyOf(exact, svd.values().length),
          unsplit(matrix, k, Options.defaults()),
          allowed,
          "unsplit, seed " + seed);
      assertArrayEquals(exact, SparseSingularValues.ofBand(matrix), allowed, "band, seed " + seed);
    }
  }

  @Test
  void manySmallRotationsDoNotDrift() {
    DMatrixRMaj column = new DMatrixRMaj(5001, 1);
    Arrays.setAll(column.data, i -> i == 0 ? 1 : 0x1p-27);
    assertEquals(1 + 2500 * 0x1p-54, SparseSingularValues.ofBand(sparse(column))[0], limit(1));
  }

  private static void assertVectors(
      DMatrixRMaj matrix, Decomposition svd, double norm, String name) {
    double limit = limit(Math.min(matrix.numRows, matrix.numCols));
    int exponent = Math.getExponent(norm);
    DMatrixRMaj a = matrix.copy();
    Arrays.setAll(a.data, at -> Math.scalb(a.data[at], -exponent));
    DMatrixRMaj sigma =
        CommonOps_DDRM.diag(
            Arrays.stream(svd.values()).map(x -> -Math.scalb(x, -exponent)).toArray());
    DMatrixRMaj right = CommonOps_DDRM.mult(a, svd.v(), null);
    CommonOps_DDRM.multAdd(svd.u(), sigma, right);
    DMatrixRMaj left = CommonOps_DDRM.multTransA(a, svd.u(), null);
    CommonOps_DDRM.multAdd(svd.v(), sigma, left);
    for (DMatrixRMaj residuals : List.of(right, left)) {
      CommonOps_DDRM.elementMult(residuals, residuals.copy());
      double worst = Math.sqrt(CommonOps_DDRM.elementMax(CommonOps_DDRM.sumCols(residuals, null)));
      assertEquals(0, worst, limit * Math.scalb(norm, -exponent), name);
    }
    for (DMatrixRMaj x : List.of(svd.u(), svd.v())) {
      assertArrayEquals(
          CommonOps_DDRM.identity(x.numCols).data,
          CommonOps_DDRM.multTransA(x, x, null).data,
          limit,
          name);
    }
  }

  private static DMatrixSparseCSC grid(int side) {
    DMatrixSparseTriplet entries = new DMatrixSparseTriplet(side * side, side * side, 0);
    for (int i = 0; i < side * side; i++) {
      entries.addItem(i, i, 4);
      for (int j : new int[] {i % side == 0 ? -1 : i - 1, i - side}) {
        if (j >= 0) {
          entries.addItem(i, j, -1);
          entries.addItem(j, i, -1);
        }
      }
    }
    return DConvertMatrixStruct.convert(entries, (DMatrixSparseCSC) null);
  }

  private static double[] gridValues(int side) {
    return IntStream.range(0, side * side)
        .mapToDouble(
            i ->
                -4
                    - 2 * Math.cos((i / side + 1) * Math.PI / (side + 1))
                    - 2 * Math.cos((i % side + 1) * Math.PI / (side + 1)))
        .sorted()
        .map(x -> -x)
        .toArray();
  }

  @Test
  void aGridLaplacianHasItsDoubleValuesTwiceOnAnyNumberOfThreads() {
    double[] values = SparseSingularValues.largest(grid(90), 10, Options.defaults().withThreads(1));
    assertArrayEquals(Arrays.copyOf(gridValues(90), 10), values, 8 * limit(8100));
    assertArrayEquals(
        values, SparseSingularValues.largest(grid(90), 10, Options.defaults().withThreads(5)));
    assertArrayEquals(gridValues(30), SparseSingularValues.ofBand(grid(30)), 8 * limit(900));
  }

  @Test
  void aLongColumnOfEqualEntriesIsSummedWithoutDrift() {
    DMatrixRMaj dense = new DMatrixRMaj(2, 10_000);
    Arrays.fill(dense.data, 0.1);
    assertEquals(
        1, SparseSingularValues.largest(sparse(dense), 1)[0] / (0.1 * Math.sqrt(20_000)), limit(2));
  }

  /** The differences of neighbouring entries, whose values are 2·cos(kπ/2n). */
  private record Differences(int columns, double spoilt) implements LinearOperator {
    @Override
    public int rows() {
      return columns - 1;
    }

    @Override
    public void multiply(double[] x, double[] y) {
      Arrays.setAll(y, i -> x[i + 1] - x[i] + spoilt);
    }

    @Override
    public void multiplyTransposed(double[] x, double[] y) {
      Arrays.setAll(y, j -> (j > 0 ? x[j - 1] : 0) - (j < x.length ? x[j] : 0));
    }
  }

  @Test
  void anOperatorNeedsOnlyItsProducts() {
    assertArrayEquals(
        new double[] {2 * Math.cos(Math.PI / 600), 2 * Math.cos(Math.PI / 300)},
        SparseSingularValues.largest(new Differences(300, 0), 2),
        2 * limit(299));
    assertThrows(
        IllegalArgumentException.class,
        () -> SparseSingularValues.largest(new Differences(300, Double.NaN), 2));
  }

  @Test
  void valuesThatCrowdTogetherAreToldApart() {
    // The values crowd towards 1 geometrically, so every gap is tiny beside the range.
    int n = 400;
    DMatrixSparseCSC matrix = new DMatrixSparseCSC(n, n, n);
    for (int i = 0; i < n; i++) {
      matrix.set(i, i, 1 - Math.pow(2, -40.0 * i / n));
    }
    assertEquals(matrix.get(n - 1, n - 1), unsplit(matrix, 1, Options.defaults())[0], limit(n));
  }

  @Test
  void badArgumentsAreNamedAndAnInterruptStopsTheSteps() {
    DMatrixSparseCSC matrix = grid(40);
    assertThrows(IllegalArgumentException.class, () -> SparseSingularValues.largest(matrix, 0));
    assertThrows(
        IllegalArgumentException.class,
        () -> SparseSingularValues.largest(matrix, 1, Options.defaults().withRefinement(true)));
    Options interrupting =
        Options.defaults().withProgress((stage, fraction) -> Thread.currentThread().interrupt());
    assertThrows(
        CancellationException.class, () -> SparseSingularValues.largest(matrix, 3, interrupting));
    assertTrue(Thread.interrupted());
    matrix.set(1, 0, Double.NaN);
    assertEquals(
        "matrix[1][0] is NaN",
        assertThrows(IllegalArgumentException.class, () -> SparseSingularValues.ofBand(matrix))
            .getMessage());
    assertArrayEquals(
        new double[0], SparseSingularValues.decompose(new DMatrixSparseCSC(0, 3), 2).values());
  }

  @Test
  void theLargestEntryOfEachRightVectorIsPositive() {
    for (int seed = 0; seed < 6; seed++) {
      DMatrixRMaj dense = new DMatrixRMaj(30 + 5 * seed, 42);
      SplittableRandom random = new SplittableRandom(seed);
      Arrays.setAll(dense.data, k -> random.nextDouble(-1, 1));
      DMatrixRMaj v = SparseSingularValues.decompose(sparse(dense), 4).v();
      for (double[] x : CommonOps_DDRM.transpose(v, null).get2DData()) {
        assertTrue(Arrays.stream(x).max().orElseThrow() > -Arrays.stream(x).min().orElseThrow());
      }
    }
  }

  @Test
  void anOperatorMayAddToItsOutputAndSpoilItsInput() {
    LinearOperator adding =
        new LinearOperator() {
          @Override
          public int rows() {
            return 100;
          }

          @Override
          public int columns() {
            return 100;
          }

          @Override
          public void multiply(double[] x, double[] y) {
            Arrays.setAll(y, i -> y[i] + (i + 1) * x[i]);
            Arrays.fill(x, Double.NaN);
          }

          @Override
          public void multiplyTransposed(double[] x, double[] y) {
            multiply(x, y);
          }
        };
    assertArrayEquals(
        new double[] {100, 99},
        SparseSingularValues.decompose(adding, 2, Options.defaults()).values(),
        100 * limit(100));
  }

  @Test
  void aSelectionThatLeavesOutOneOfTheValuesIsRefused() {
    for (Selection other :
        List.of(Selection.smallest(2), Selection.largest(1), Selection.between(0, 1))) {
      assertThrows(
          IllegalArgumentException.class,
          () -> SparseSingularValues.largest(grid(3), 2, Options.defaults().withSelection(other)));
    }
    assertArrayEquals(
        SparseSingularValues.largest(grid(3), 2),
        SparseSingularValues.largest(
            grid(3), 2, Options.defaults().withSelection(Selection.largest(2))));
  }

  @Test
  void aToleranceSavesProductsAndHolds() {
    long[] reports = new long[2];
    for (int run = 0; run < 2; run++) {
      int own = run;
      Options options =
          Options.defaults()
              .withTolerance(run * 1e-3)
              .withProgress((stage, done) -> reports[own]++);
      assertArrayEquals(
          Arrays.copyOf(gridValues(60), 6),
          SparseSingularValues.largest(grid(60), 6, options),
          8 * Math.max(options.tolerance(), limit(3600)));
    }
    assertTrue(reports[1] < reports[0]);
    assertThrows(IllegalArgumentException.class, () -> Options.defaults().withTolerance(1));
  }

  @Test
  void stepsThatRunOutNameAToleranceThatServes() {
    Operator operator = SparseOperator.of(grid(60));
    String message =
        assertThrows(
                ArithmeticException.class,
                () -> LargestTriplets.find(operator, 2, Options.defaults(), 1.2e7))
            .getMessage();
    double tolerance =
        Double.parseDouble(message.replaceAll(".*tolerance of (\\S+) would.*", "$1"));
    assertArrayEquals(
        Arrays.copyOf(gridValues(60), 2),
        LargestTriplets.find(operator, 2, Options.defaults().withTolerance(tolerance), 1.2e7)
            .values(),
        8 * tolerance);
  }

  @Test
  void theCrowdedTopOfALongPathIsResolved() {
    assertArrayEquals(
        IntStream.rangeClosed(1, 3).mapToDouble(k -> 2 * Math.cos(k * Math.PI / 20_000)).toArray(),
        SparseSingularValues.largest(new Differences(10_000, 0), 3),
        2 * limit(9999));
  }

  @Test
  void productsOfTwoDifferentMatricesAreRefused() {
    Operator mismatched =
        new UserOperator(
            20,
            20,
            (x, y) -> Arrays.setAll(y, i -> (i + 1) * x[i]),
            (x, y) -> System.arraycopy(x, 0, y, 0, 20));
    assertThrows(
        IllegalArgumentException.class,
        () -> LargestTriplets.find(mismatched, 2, Options.defaults(), Double.POSITIVE_INFINITY));
  }

  @Test
  void aToleranceMissesNoMemberOfANarrowerCluster() {
    for (int seed = 0; seed < Integer.getInteger("stress.count", 80); seed++) {
      SplittableRandom random = new SplittableRandom(seed);
      int n = random.nextInt(200, 500);
      int size = random.nextInt(2, 20);
      double spacing = Math.pow(10, -random.nextDouble(6, 16));
      double tolerance = seed % 8 == 0 ? 0 : Math.pow(10, -random.nextDouble(2, 11));
      double[] exact = new double[n];
      Arrays.setAll(exact, i -> i < size ? 1 - spacing * i : 0.9 * (n - i) / n);
      DMatrixSparseCSC matrix = new DMatrixSparseCSC(n, n, n);
      for (int i = 0; i < n; i++) {
        matrix.set(n - 1 - i, i, exact[i]);
      }
      int k = size + random.nextInt(3);
      assertArrayEquals(
          Arrays.copyOf(exact, k),
          unsplit(matrix, k, Options.defaults().withTolerance(tolerance)),
          Math.max(tolerance, limit(n)),
          "seed " + seed);
    }
  }

  @Test
  void productsInSinglePrecisionGiveItsDigitsInAFewSteps() {
    int[] products = {0};
    BiConsumer<double[], double[]> rounded =
        (x, y) -> {
          products[0]++;
          Arrays.setAll(y, i -> (float) (i < 9 ? x[i] : x[i] / i));
        };
    Operator operator = new UserOperator(1000, 1000, rounded, rounded);
    assertArrayEquals(
        new double[] {1, 1, 1, 1, 1},
        LargestTriplets.find(operator, 5, Options.defaults(), Double.POSITIVE_INFINITY).values(),
        1e-6);
    assertTrue(products[0] < 1000);
  }
}
