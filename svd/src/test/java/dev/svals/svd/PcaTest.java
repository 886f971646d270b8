package dev.svals.svd;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.svals.solver.Options;
import dev.svals.solver.Selection;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;
import org.ejml.data.DMatrixSparseCSC;
import org.ejml.data.DMatrixSparseTriplet;
import org.ejml.data.ZMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.ejml.dense.row.factory.DecompositionFactory_DDRM;
import org.ejml.interfaces.decomposition.EigenDecomposition_F64;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** Principal components of dense, sparse and streamed rows. */
class PcaTest {
  enum Source {
    DENSE,
    ARRAYS,
    SPARSE,
    STREAM;

    Pca fit(DMatrixRMaj rows, PcaOptions options) {
      PcaAccumulator stream = new PcaAccumulator(options);
      return switch (this) {
        case DENSE -> Pca.of(rows, options);
        case ARRAYS -> Pca.of(rows.get2DData(), options);
        case SPARSE -> Pca.of(Judge.sparse(rows), options);
        case STREAM -> {
          Arrays.stream(rows.get2DData()).forEach(stream::addRow);
          yield stream.fit();
        }
      };
    }

    DMatrixRMaj transform(Pca pca, DMatrixRMaj rows) {
      return this == ARRAYS
          ? pca.transform(rows.get2DData())
          : pca.transform(this == SPARSE ? Judge.sparse(rows) : rows);
    }
  }

  /** Centred, the columns are (3, −3, 0, 0) and (0, 0, 4, −4). */
  private static final DMatrixRMaj CROSS =
      new DMatrixRMaj(new double[][] {{13, 7}, {7, 7}, {10, 11}, {10, 3}});

  /** Mostly zeros, in columns of falling size, but the first is full and far from zero. */
  private static DMatrixRMaj table(int rows, int columns, long seed) {
    DMatrixRMaj table = Judge.gaussian(rows, columns, seed);
    Arrays.setAll(
        table.data,
        k ->
            k % columns == 0
                ? 1e9 + table.data[k]
                : table.data[k] > 0.3 ? table.data[k] * 9 / (k % columns) : 0);
    return table;
  }

  /** The mean of each column in exact arithmetic. */
  private static BigDecimal[] means(DMatrixRMaj rows) {
    return Arrays.stream(Judge.columnsOf(rows))
        .map(
            column ->
                Arrays.stream(column)
                    .mapToObj(BigDecimal::new)
                    .reduce(BigDecimal.ZERO, BigDecimal::add)
                    .divide(new BigDecimal(rows.numRows), MathContext.DECIMAL128))
        .toArray(BigDecimal[]::new);
  }

  private static DMatrixRMaj centred(DMatrixRMaj rows, BigDecimal[] means) {
    DMatrixRMaj centred = rows.copy();
    Arrays.setAll(
        centred.data,
        k -> new BigDecimal(rows.data[k]).subtract(means[k % means.length]).doubleValue());
    return centred;
  }

  @ParameterizedTest
  @EnumSource
  void scoresAgreeWithTheEigenvectorsOfTheCovarianceMatrix(Source source) {
    for (int seed = 0; seed < 8; seed++) {
      boolean standardize = seed % 2 == 1;
      int m = seed < 6 ? 40 + 150 * seed : 25;
      int n = 6 + 5 * seed;
      DMatrixRMaj rows = table(m, n, seed);
      DMatrixRMaj fresh = table(7, n, -seed);
      BigDecimal[] means = means(rows);
      DMatrixRMaj centred = centred(rows, means);
      DMatrixRMaj freshCentred = centred(fresh, means);
      double[] scales =
          Arrays.stream(Judge.columnsOf(centred))
              .mapToDouble(
                  x ->
                      standardize ? Math.sqrt(Arrays.stream(x).map(y -> y * y).sum() / (m - 1)) : 1)
              .toArray();
      CommonOps_DDRM.divideCols(centred, scales);
      CommonOps_DDRM.divideCols(freshCentred, scales);
      DMatrixRMaj covariance = CommonOps_DDRM.multTransA(centred, centred, null);
      CommonOps_DDRM.divide(covariance, m - 1);
      EigenDecomposition_F64<DMatrixRMaj> eigen = DecompositionFactory_DDRM.eig(true, true);
      assertTrue(eigen.decompose(covariance.copy()));
      List<Integer> order =
          IntStream.range(0, n)
              .boxed()
              .sorted(Comparator.comparingDouble(k -> -eigen.getEigenvalue(k).real))
              .toList();

      Pca pca = source.fit(rows, PcaOptions.components(3).withStandardization(standardize));
      assertEquals(3, pca.components());
      assertArrayEquals(
          Arrays.stream(means).mapToDouble(BigDecimal::doubleValue).skip(1).toArray(),
          Arrays.copyOfRange(pca.means(), 1, n),
          1e-14);
      assertArrayEquals(scales, pca.scales(), 1e-13);
      double[][] scores = Judge.columnsOf(source.transform(pca, fresh));
      for (int c = 0; c < 3; c++) {
        double variance = eigen.getEigenvalue(order.get(c)).real;
        assertEquals(variance, pca.variances()[c], 1e-13 * variance);
        assertEquals(variance / CommonOps_DDRM.trace(covariance), pca.shares()[c], 1e-14);
        DMatrixRMaj axis = eigen.getEigenVector(order.get(c));
        CommonOps_DDRM.scale(
            CommonOps_DDRM.elementMax(axis) < -CommonOps_DDRM.elementMin(axis) ? -1 : 1, axis);
        assertArrayEquals(axis.data, Judge.columnsOf(pca.axes())[c], 1e-11);
        assertArrayEquals(CommonOps_DDRM.mult(freshCentred, axis, null).data, scores[c], 1e-10);
      }
    }
  }

  @ParameterizedTest
  @EnumSource
  void allComponentsLeadBackToTheRows(Source source) {
    DMatrixRMaj rows = table(30, 5, 1);
    for (boolean standardize : new boolean[] {false, true}) {
      Pca pca = source.fit(rows, PcaOptions.components(99).withStandardization(standardize));
      assertEquals(5, pca.components());
      assertArrayEquals(rows.data, pca.inverseTransform(source.transform(pca, rows)).data, 1e-13);
    }
  }

  @ParameterizedTest
  @EnumSource
  void aShareKeepsTheFewestComponentsThatReachIt(Source source) {
    assertEquals(1, source.fit(CROSS, PcaOptions.share(0.64)).components());
    assertEquals(2, source.fit(CROSS, PcaOptions.share(0.65)).components());
    assertEquals(1, source.fit(new DMatrixRMaj(3, 2), PcaOptions.share(1)).components());
    DMatrixRMaj rows = table(200, 60, 1);
    PcaOptions options = PcaOptions.share(0.8).withStandardization(true);
    double[] shares = source.fit(rows, options).shares();
    double sum = Arrays.stream(shares).sum();
    assertTrue(shares.length > 30 && sum >= 0.8 && sum - shares[shares.length - 1] < 0.8);
  }

  @ParameterizedTest
  @EnumSource
  void theScaleOfTheRowsChangesNoAxis(Source source) {
    for (int exponent : new int[] {-1074, -500, 1019}) {
      DMatrixRMaj rows = Judge.scaled(CROSS, exponent);
      Pca pca = source.fit(rows, PcaOptions.components(2));
      assertArrayEquals(new double[] {0, 1, 1, 0}, pca.axes().data, 1e-15);
      assertArrayEquals(
          new double[] {0, 3, 0, -3, 4, 0, -4, 0},
          Judge.scaled(source.transform(pca, rows), -exponent).data,
          1e-14);
    }
    assertArrayEquals(
        new double[] {0.64, 0.36},
        source.fit(Judge.scaled(CROSS, 1019), PcaOptions.components(2)).shares(),
        1e-14);
    assertThrows(
        ArithmeticException.class,
        source.fit(Judge.scaled(CROSS, 600), PcaOptions.components(1))::variances);
  }

  @ParameterizedTest
  @EnumSource
  void standardizingForgetsTheUnitsOfTheColumns(Source source) {
    DMatrixRMaj rows = table(50, 4, 3);
    PcaOptions options = PcaOptions.components(4).withStandardization(true);
    double[] variances = source.fit(rows, options).variances();
    CommonOps_DDRM.multCols(rows, new double[] {0x1p-1000, 0x1p1000, 1, 0x1p-400});
    assertArrayEquals(variances, source.fit(rows, options).variances(), 1e-14);
  }

  @ParameterizedTest
  @EnumSource
  void allColumnsThatAreConstantButForRoundingAreNamed(Source source) {
    DMatrixRMaj rows =
        new DMatrixRMaj(
            new double[][] {{0, 1, 0.3, 1}, {0, 2, 0.1 + 0.2, 1 + 1e-14}, {0, 4, 0.3, 1}});
    SvdTest.assertRefused(
        "[0, 2]", () -> source.fit(rows, PcaOptions.components(1).withStandardization(true)));
    assertEquals(1, source.fit(rows, PcaOptions.components(1)).shares()[0], 1e-15);
  }

  @Test
  void sparseRowsFarLargerThanTheHeapAreNotFilledIn() {
    int n = 300_000;
    DMatrixSparseTriplet rows = new DMatrixSparseTriplet(n, n, 4);
    for (int i = 0; i < 4; i++) {
      rows.addItem(i, 1000 * (i / 2), (i % 2 == 0 ? 1 : -1) * (4 - i / 2));
    }
    Pca pca = Pca.of(rows, 2);
    assertArrayEquals(new double[] {0.64, 0.36}, pca.shares(), 1e-14);
    assertEquals(-3, pca.transform(rows).get(3, 1), 1e-14);
  }

  @Test
  void badArgumentsAreNamed() {
    Pca pca = Pca.of(CROSS.get2DData(), 1);
    SvdTest.assertRefused("at least 2 rows, not 1", () -> Pca.of(new double[][] {{1, 2}}, 1));
    SvdTest.assertRefused("the rows are empty", () -> Pca.of(new DMatrixRMaj(3, 0), 1));
    SvdTest.assertRefused("complex", () -> Pca.of(new ZMatrixRMaj(3, 3), 1));
    SvdTest.assertRefused(
        "matrix[1][0] is NaN", () -> Pca.of(new double[][] {{1}, {Double.NaN}}, 1));
    SvdTest.assertRefused("count must be", () -> PcaOptions.components(0));
    SvdTest.assertRefused("share must be", () -> PcaOptions.share(0));
    SvdTest.assertRefused("share must be", () -> PcaOptions.share(95));
    SvdTest.assertRefused(
        "centring rounds",
        () -> PcaOptions.share(1).withSolver(Options.defaults().withRefinement(true)));
    SvdTest.assertRefused(
        "not by a selection",
        () ->
            PcaOptions.share(1).withSolver(Options.defaults().withSelection(Selection.largest(1))));
    SvdTest.assertRefused("rows have 3 columns, not 2", () -> pca.transform(new DMatrixRMaj(1, 3)));
    SvdTest.assertRefused("rows have 1 columns, not 2", () -> pca.transform(new double[1][1]));
    SvdTest.assertRefused(
        "matrix[0][1] is NaN", () -> pca.transform(new double[][] {{1, Double.NaN}}));
    SvdTest.assertRefused("scores have 2 columns, not 1", () -> pca.inverseTransform(CROSS));
  }

  @Test
  void aStreamSurvivesARefusedRowAndGoesOnAfterAFit() {
    PcaAccumulator stream =
        new PcaAccumulator(PcaOptions.components(1).withSolver(Options.defaults().withThreads(1)));
    SvdTest.assertRefused("at least 2 rows, not 0", stream::fit);
    SvdTest.assertRefused("NaN", () -> stream.addRow(new double[] {1, 2, Double.NaN}));
    double[][] rows = CROSS.get2DData();
    stream.addRow(rows[0]);
    stream.addRow(rows[1]);
    assertEquals(18, stream.fit().variances()[0], 1e-13);
    SvdTest.assertRefused("row 2 has length 1", () -> stream.addRow(new double[1]));
    stream.addRow(rows[2]);
    stream.addRow(rows[3]);
    assertEquals(32 / 3.0, stream.fit().variances()[0], 1e-13);
  }

  @Test
  void aStreamOfAFewLongRowsHasTheAxesOfTheHeldOnes() {
    DMatrixRMaj rows = Judge.gaussian(30, 300, 1);
    PcaAccumulator stream = new PcaAccumulator(PcaOptions.components(2));
    Arrays.stream(rows.get2DData()).forEach(stream::addRow);
    assertArrayEquals(Pca.of(rows, 2).axes().data, stream.fit().axes().data, 1e-12);
  }

  @Test
  void emptyRowsStaySparseAfterAFitToFullOnes() {
    DMatrixRMaj rows = Judge.gaussian(20, 3000, 1);
    CommonOps_DDRM.add(rows, 50);
    Pca pca = Pca.of(rows, 1);
    double score = pca.transform(new double[1][3000]).get(0);
    assertEquals(score, pca.transform(new DMatrixSparseCSC(1_000_000, 3000)).get(999_999), 1e-11);
  }
}
