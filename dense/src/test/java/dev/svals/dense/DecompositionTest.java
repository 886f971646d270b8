package dev.svals.dense;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.svals.bounds.Bidiagonal;
import dev.svals.solver.Options;
import dev.svals.solver.Selection;
import dev.svals.solver.SingularValues;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.ejml.dense.row.MatrixFeatures_DDRM;
import org.ejml.dense.row.SingularOps_DDRM;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The promises on vectors. {@code -Dstress.count=10000} is the long run. */
class DecompositionTest {
  private static final double EPSILON = 0x1p-52;

  /** A dot product with twice the precision, so that the check's own rounding does not count. */
  private static double dot(double[] x, double[] y, double less) {
    double sum = -less;
    double rest = 0;
    for (int i = 0; i < x.length; i++) {
      double product = x[i] * y[i];
      double next = sum + product;
      double part = next - sum;
      rest += Math.fma(x[i], y[i], -product) + (sum - (next - part)) + (product - part);
      sum = next;
    }
    return sum + rest;
  }

  private static double[][] columnsOf(DMatrixRMaj matrix) {
    return CommonOps_DDRM.transpose(matrix, null).get2DData();
  }

  /** Returns the largest entry of XᵀX − I. */
  private static double departure(DMatrixRMaj vectors) {
    double[][] x = columnsOf(vectors);
    double worst = 0;
    for (int i = 0; i < x.length; i++) {
      for (int j = 0; j <= i; j++) {
        worst = Math.max(worst, Math.abs(dot(x[i], x[j], i == j ? 1 : 0)));
      }
    }
    return worst;
  }

  /** Returns the largest ‖A·x − σ·y‖. */
  private static double residual(double[][] rows, DMatrixRMaj xs, DMatrixRMaj ys, double[] values) {
    double[][] x = columnsOf(xs);
    double worst = 0;
    for (int k = 0; k < values.length; k++) {
      double squares = 0;
      for (int i = 0; i < rows.length; i++) {
        squares += Math.pow(dot(rows[i], x[k], values[k] * ys.get(i, k)), 2);
      }
      worst = Math.max(worst, Math.sqrt(squares));
    }
    return worst;
  }

  /** Returns the largest fraction of a limit that a decomposition takes. */
  static double share(DMatrixRMaj matrix, Decomposition svd) {
    double norm = Math.max(Double.MIN_NORMAL, DenseSingularValues.of(matrix)[0]);
    int exponent = Math.getExponent(norm);
    DMatrixRMaj scaled = matrix.copy();
    Arrays.setAll(scaled.data, k -> Math.scalb(scaled.data[k], -exponent));
    double[] values = Arrays.stream(svd.values()).map(x -> Math.scalb(x, -exponent)).toArray();
    double residuals =
        Math.max(
            residual(scaled.get2DData(), svd.v(), svd.u(), values),
            residual(columnsOf(scaled), svd.u(), svd.v(), values));
    double worst =
        Math.max(
            residuals / Math.scalb(norm, -exponent),
            Math.max(departure(svd.u()), departure(svd.v())));
    return worst / ((8 + 4 * Math.sqrt(Math.min(matrix.numRows, matrix.numCols))) * EPSILON);
  }

  @Test
  void hardMatricesOfEveryShapeKeepTheLimits() {
    int count = Integer.getInteger("stress.count", 400);
    double worst = 0;
    for (int seed = 0; seed < count; seed++) {
      SplittableRandom random = new SplittableRandom(seed);
      int side = random.nextInt(1, seed % 29 == 0 ? 330 : seed % 2 == 0 ? 50 : 9);
      int length = side + random.nextInt(seed % 7 == 0 ? 40_000 / side : seed % 3 == 0 ? 100 : 3);
      boolean tall = random.nextBoolean();
      DMatrixRMaj matrix =
          HardMatrices.ofKind(
              seed % HardMatrices.KINDS, tall ? length : side, tall ? side : length, random);
      Decomposition svd = DenseSingularValues.decompose(matrix);
      assertArrayEquals(DenseSingularValues.of(matrix), svd.values());
      double share = share(matrix, svd);
      assertTrue(share <= 1, "seed " + seed + " takes " + share + " of a limit");
      worst = Math.max(worst, share);
    }
    System.out.printf("%d decomposed matrices, worst share of a limit %.2f%n", count, worst);
  }

  /** Their gaps and their range lie on both sides of what twisted factorizations accept. */
  @Test
  void hardBidiagonalsKeepTheLimits() {
    for (int seed = 0; seed < Integer.getInteger("stress.count", 600); seed++) {
      SplittableRandom random = new SplittableRandom(seed);
      int n = random.nextInt(1, seed % 11 == 0 ? 260 : 45);
      DMatrixRMaj matrix = HardMatrices.bidiagonal(seed % HardMatrices.BIDIAGONAL_KINDS, n, random);
      double share = share(matrix, DenseSingularValues.decompose(matrix));
      assertTrue(share <= 1, "seed " + seed + " takes " + share + " of a limit");
    }
  }

  @ParameterizedTest
  @CsvSource({"0,400,330", "5,1100,530", "11,9000,170", "8,400,400"})
  void aSelectionASideAndThreadsChangeNoBit(int kind, int rows, int columns) {
    DMatrixRMaj matrix = HardMatrices.ofKind(kind, rows, columns, new SplittableRandom(kind));
    Decomposition all = DenseSingularValues.decompose(matrix, Options.defaults().withThreads(5));
    assertTrue(share(matrix, all) <= 1);
    Options last = Options.defaults().withThreads(1).withSelection(Selection.smallest(7));
    Decomposition right = DenseSingularValues.decompose(matrix, last, Sides.RIGHT);
    Decomposition left = DenseSingularValues.decompose(matrix, last, Sides.LEFT);
    assertArrayEquals(DenseSingularValues.solve(matrix, last).values(), right.values());
    assertArrayEquals(
        CommonOps_DDRM.extract(all.v(), 0, columns, columns - 7, columns).data, right.v().data, 0);
    assertArrayEquals(
        CommonOps_DDRM.extract(all.u(), 0, rows, columns - 7, columns).data, left.u().data, 0);
    assertThrows(IllegalStateException.class, right::u);
    assertThrows(IllegalStateException.class, left::v);
    assertThrows(IllegalStateException.class, left::rank);
  }

  @Test
  void constantEntriesWhoseErrorsAllHaveOneSignKeepTheLimits() {
    SplittableRandom random = new SplittableRandom(1);
    for (int k = 0; k < Integer.getInteger("stress.count", 300); k++) {
      int columns = random.nextInt(2, k % 10 == 0 ? 200 : 40);
      DMatrixRMaj matrix =
          HardMatrices.ofKind(1 + k % 3, columns + random.nextInt(500), columns, random);
      double share = share(matrix, DenseSingularValues.decompose(matrix));
      assertTrue(share <= 1, "matrix " + k + " takes " + share + " of a limit");
    }
  }

  @Test
  void aBidiagonalOfOnesHasItsClosedFormWithTheStatedSigns() {
    int n = 40;
    double[] ones = new double[n];
    Arrays.fill(ones, 1);
    Decomposition svd = DenseSingularValues.decompose(Bidiagonal.ofWide(ones, ones));
    for (int i = 0; i < n; i++) {
      assertEquals(
          Math.sqrt(2.0 / (n + 1)) * Math.sin((i + 1) * Math.PI / (n + 1)),
          svd.u().get(i, 0),
          1e-13);
    }
    for (double[] v : columnsOf(svd.v())) {
      // Each of these vectors has its largest magnitude twice, or more often.
      double largest = Arrays.stream(v).map(Math::abs).max().orElseThrow();
      assertTrue(
          Arrays.stream(v).filter(x -> Math.abs(x) > largest - 1e-14).findFirst().orElseThrow()
              > 0);
    }
  }

  @Test
  void aFewVectorsOfAVeryLongBidiagonalAreItsSines() {
    int n = 20_000;
    double[] ones = new double[n];
    Arrays.fill(ones, 1);
    Options two = Options.defaults().withSelection(Selection.largest(2));
    DMatrixRMaj u = DenseSingularValues.decompose(Bidiagonal.ofWide(ones, ones), two).u();
    for (int i = 0; i < n; i++) {
      double expected = Math.sqrt(2.0 / (n + 1)) * Math.sin(2 * (i + 1) * Math.PI / (n + 1));
      assertEquals(Math.abs(expected), Math.abs(u.get(i, 1)), EPSILON);
    }
  }

  @Test
  void leastSquaresAndTheNullSpaceOfAWideMatrixOfRankOne() {
    // A = (1, 2)ᵀ·(2, 1, 2), so A⁺ = Aᵀ/45.
    DMatrixRMaj matrix = new DMatrixRMaj(new double[][] {{2, 1, 2}, {4, 2, 4}});
    Decomposition svd = DenseSingularValues.decompose(matrix);
    assertEquals(1, svd.rank());
    assertEquals(0, svd.withRankTolerance(1).rank());
    assertArrayEquals(new double[] {2, 1, 2}, svd.solve(new double[] {5, 20}), 1e-14);
    assertArrayEquals(
        Arrays.stream(new double[] {2, 4, 1, 2, 2, 4}).map(x -> x / 45).toArray(),
        svd.pseudoInverse().data,
        1e-16);
    DMatrixRMaj space = svd.nullSpace();
    assertEquals(2, space.numCols);
    assertEquals(0, departure(space), 4 * EPSILON);
    assertArrayEquals(new double[4], CommonOps_DDRM.mult(matrix, space, null).data, 1e-14);
    assertThrows(IllegalArgumentException.class, () -> svd.solve(new double[3]));
  }

  @ParameterizedTest
  @CsvSource({"40,1", "41,35", "700,50", "35,61"})
  void thePseudoInverseOfFullRankIsAnInverseFromOneSide(int rows, int columns) {
    DMatrixRMaj matrix = KnownSpectra.gaussian(rows, columns, rows);
    DMatrixRMaj inverse = DenseSingularValues.decompose(matrix).pseudoInverse();
    DMatrixRMaj product =
        rows > columns
            ? CommonOps_DDRM.mult(inverse, matrix, null)
            : CommonOps_DDRM.mult(matrix, inverse, null);
    assertArrayEquals(CommonOps_DDRM.identity(product.numRows).data, product.data, 1e-13);
  }

  @Test
  void emptyMatricesAndSelectionsHaveNoVectors() {
    assertEquals(4, DenseSingularValues.decompose(new DMatrixRMaj(0, 4)).nullSpace().numCols);
    Options none = Options.defaults().withSelection(Selection.between(1e5, 1e6));
    assertEquals(
        0, DenseSingularValues.decompose(KnownSpectra.gaussian(200, 5, 1), none).u().numCols);
  }

  @ParameterizedTest
  @CsvSource({"5,3,true", "3,5,true", "70,30,false", "30,70,false", "4,4,false"})
  void ejmlsOwnOperationsWorkOnTheAdapter(int rows, int columns, boolean compact) {
    int n = Math.min(rows, columns);
    double[] values = IntStream.range(0, n).mapToDouble(i -> n - 1 - i).toArray();
    DMatrixRMaj matrix = KnownSpectra.withValues(rows, columns, values, 1);
    EjmlSvd svd = new EjmlSvd(true, true, compact);
    assertTrue(svd.decompose(matrix));
    DMatrixRMaj u = svd.getU(null, false);
    DMatrixRMaj uw = CommonOps_DDRM.mult(u, svd.getW(null), null);
    assertTrue(
        MatrixFeatures_DDRM.isEquals(
            matrix, CommonOps_DDRM.mult(uw, svd.getV(null, true), null), 1e-12));
    assertEquals(compact ? n : rows, u.numCols);
    assertEquals(0, Math.max(departure(u), departure(svd.getV(null, false))), 1e-14);
    assertEquals(n - 1, SingularOps_DDRM.rank(svd, 1e-10));
    if (!compact || rows >= columns) {
      DMatrixRMaj space = SingularOps_DDRM.nullSpace(svd, null, 1e-10);
      assertEquals(columns - n + 1, space.numCols);
      assertEquals(
          0, CommonOps_DDRM.elementMaxAbs(CommonOps_DDRM.mult(matrix, space, null)), 1e-12);
    }
    matrix.set(0, 0, Double.NaN);
    assertFalse(svd.decompose(matrix));
  }

  @ParameterizedTest
  @ValueSource(ints = {2, 4, 6, 4000})
  void aLargeMeanCostsACenteredStreamNoAccuracy(int rows) {
    // Rows come in pairs about their mean, so the centred matrix is known exactly.
    DMatrixRMaj centred = KnownSpectra.gaussian(rows, 5, rows);
    Arrays.setAll(
        centred.data,
        k ->
            k < rows / 2 * 5
                ? Math.rint(centred.data[k] * 0x1p20) * 0x1p-20
                : -centred.data[k - rows / 2 * 5]);
    RowAccumulator[] parts = new RowAccumulator[3];
    Arrays.setAll(parts, p -> RowAccumulator.centered(5, Options.defaults()));
    for (int i = 0; i < rows; i++) {
      parts[i * i % 3].addRow(
          Arrays.stream(CommonOps_DDRM.extractRow(centred, i, null).data)
              .map(x -> x + 1e9)
              .toArray());
    }
    parts[2].merge(parts[0]);
    parts[2].merge(parts[1]);
    Decomposition expected = DenseSingularValues.decompose(centred);
    Decomposition actual = parts[2].decompose();
    KnownSpectra.assertAccurate(expected.values(), actual.values());
    assertArrayEquals(parts[2].singularValues(), actual.values());
    assertArrayEquals(columnsOf(expected.v())[0], columnsOf(actual.v())[0], 1e-12);
    assertArrayEquals(new double[] {1e9, 1e9, 1e9, 1e9, 1e9}, parts[2].means());
  }

  /**
   * Zeros, copies, close values and values that underflow, which no twisted factorization takes.
   */
  @ParameterizedTest
  @ValueSource(ints = {0, 1, 2, 3})
  void aFewVectorsOfAVeryLongBidiagonalMayBeAnyCluster(int kind) {
    int n = 10_080;
    double[] d = new double[n];
    double[] e = new double[n - 1];
    Arrays.setAll(
        d,
        i ->
            kind == 0
                ? Math.min(1, (n - 1 - i) % 4000)
                : kind == 1 ? Math.abs(i % 21 - 10) + 1 : 1);
    Arrays.setAll(e, i -> kind == 1 && i % 21 == 20 ? 0 : kind == 2 ? 1e-13 : kind == 3 ? 2 : 1);
    Bidiagonal matrix = Bidiagonal.of(d, e);
    double limit = (8 + 4 * Math.sqrt(n)) * EPSILON;
    for (Selection five : List.of(Selection.smallest(5), Selection.largest(5))) {
      Decomposition svd =
          DenseSingularValues.decompose(matrix, Options.defaults().withSelection(five));
      assertEquals(0, Math.max(departure(svd.u()), departure(svd.v())), limit);
      for (int k = 0; k < 5; k++) {
        double[] u = columnsOf(svd.u())[k];
        double[] v = columnsOf(svd.v())[k];
        double value = svd.values()[k];
        double squares = 0;
        for (int i = 0; i < n; i++) {
          squares += Math.pow(d[i] * v[i] + (i < n - 1 ? e[i] * v[i + 1] : 0) - value * u[i], 2);
          squares += Math.pow(d[i] * u[i] + (i > 0 ? e[i - 1] * u[i - 1] : 0) - value * v[i], 2);
        }
        assertEquals(0, Math.sqrt(squares), limit * SingularValues.norm2(matrix));
      }
    }
  }
}
