package dev.svals.dense;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNotEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.svals.bounds.Bidiagonal;
import dev.svals.solver.Options;
import dev.svals.solver.Selection;
import java.util.Arrays;
import java.util.concurrent.CancellationException;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;
import org.ejml.data.ZMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** A decomposition that is put together from its parts, and the rank. */
class DecompositionPartsTest {
  @Test
  void theRankToleranceGrowsWithTheLongerSide() {
    double[] values = {1, 101 * 0x1p-52, 100 * 0x1p-52};
    assertEquals(2, Decomposition.of(100, 3, values, null, null).rank());
    assertEquals(2, Decomposition.of(3, 100, values, null, null).rank());
    DMatrixRMaj tall = new DMatrixRMaj(100, 3);
    IntStream.range(0, 3).forEach(i -> tall.set(i, i, values[i]));
    Decomposition svd = DenseSingularValues.decompose(tall);
    assertEquals(2, svd.rank());
    assertEquals(3, svd.withRankTolerance(0).rank());
    assertThrows(
        IllegalArgumentException.class, () -> svd.withRankTolerance(Double.POSITIVE_INFINITY));
  }

  @Test
  void storedPartsSolveAsTheOriginalDoes() {
    Decomposition svd = DenseSingularValues.decompose(KnownSpectra.gaussian(5, 3, 1));
    double[] b = {1, 2, 3, 4, 5};
    assertArrayEquals(
        svd.solve(b), Decomposition.of(5, 3, svd.values(), svd.u(), svd.v()).solve(b));
  }

  @Test
  void eachRightSideKeepsItsOwnScale() {
    Decomposition svd = DenseSingularValues.decompose(CommonOps_DDRM.diag(4, 2));
    double[] sizes = {0x1p1020, 1, 0x1p-1020};
    DMatrixRMaj x = svd.solve(new DMatrixRMaj(new double[][] {sizes, sizes}));
    assertArrayEquals(new double[] {0x1p1018, 0.25, 0x1p-1022, 0x1p1019, 0.5, 0x1p-1021}, x.data);
  }

  @Test
  void theComplexPseudoInverseDropsTheValuesPastTheRank() {
    ZMatrixRMaj matrix = new ZMatrixRMaj(3, 3);
    matrix.set(0, 0, 0, 4);
    matrix.set(1, 1, 0.5, 0);
    matrix.set(2, 2, 1e-20, 0);
    ComplexDecomposition svd =
        DenseSingularValues.decompose(matrix, Options.defaults(), Sides.BOTH);
    ZMatrixRMaj inverse = new ZMatrixRMaj(3, 3);
    inverse.set(0, 0, 0, -0.25);
    assertArrayEquals(inverse.data, svd.withRankTolerance(0.5).pseudoInverse().data, 1e-15);
    inverse.set(1, 1, 2, 0);
    assertArrayEquals(inverse.data, svd.pseudoInverse().data, 1e-15);
  }

  @Test
  void partsThatDoNotFitAreRefused() {
    DMatrixRMaj two = new DMatrixRMaj(2, 2);
    for (double[] values : new double[][] {{1, 2}, {1, -1}, {3, 2, 1}, {Double.NaN}}) {
      assertThrows(
          IllegalArgumentException.class, () -> Decomposition.of(2, 2, values, null, null));
    }
    assertThrows(
        IllegalArgumentException.class, () -> Decomposition.of(3, 2, new double[2], two, two));
    assertThrows(
        IllegalArgumentException.class, () -> Decomposition.of(2, 2, new double[1], null, two));
  }

  @ParameterizedTest
  @CsvSource({"true,false", "false,true", "false,false"})
  void theAdapterComputesEachSideOnlyIfItIsNeeded(boolean needU, boolean needV) {
    EjmlSvd svd = new EjmlSvd(needU, needV, true);
    assertTrue(svd.decompose(new DMatrixRMaj(new double[][] {{0, 2, 0}})));
    assertArrayEquals(new double[] {2}, svd.getSingularValues());
    if (needU) {
      assertArrayEquals(new double[] {1}, svd.getU(null, false).data);
    } else {
      assertThrows(IllegalArgumentException.class, () -> svd.getU(null, false));
    }
    if (needV) {
      assertArrayEquals(new double[] {0, 1, 0}, svd.getV(null, false).data);
    } else {
      assertThrows(IllegalArgumentException.class, () -> svd.getV(null, false));
    }
  }

  @Test
  void aBidiagonalWithHiddenDigitsEqualsOnlyOneWithTheSame() {
    Options refined = Options.defaults().withRefinement(true);
    DMatrixRMaj matrix = KnownSpectra.gaussian(4, 4, 1);
    Bidiagonal precise = Reduction.AUTO.bidiagonalize(matrix, refined);
    Bidiagonal shown =
        Bidiagonal.of(
            IntStream.range(0, 4).mapToDouble(precise::diagonal).toArray(),
            IntStream.range(0, 3).mapToDouble(precise::superdiagonal).toArray());
    assertNotEquals(shown, precise);
    Bidiagonal again = Reduction.AUTO.bidiagonalize(matrix, refined);
    assertEquals(again, precise);
    assertEquals(again.hashCode(), precise.hashCode());
  }

  @Test
  void aLongOrHugeRightSideIsSummedWithoutLoss() {
    for (int rows : new int[] {4, 1_000_000}) {
      DMatrixRMaj ones = new DMatrixRMaj(rows, 1);
      ones.fill(1);
      for (double constant : new double[] {0.1, 1e308, 1e-310}) {
        double[] b = new double[rows];
        Arrays.fill(b, constant);
        assertEquals(
            constant, DenseSingularValues.decompose(ones).solve(b)[0], 8 * Math.ulp(constant));
      }
    }
  }

  @Test
  void smallEntriesOfARightSideSurviveBesideLargeOnes() {
    double[] b = {1e200, 1e-200};
    assertArrayEquals(b, DenseSingularValues.decompose(CommonOps_DDRM.identity(2)).solve(b));
  }

  @Test
  void theLargestTripletsGiveTheTruncatedSolutionAndTheNearestMatrix() {
    // The values are 3 and 1, with the vectors (1, 1)/√2 and (1, −1)/√2.
    DMatrixRMaj matrix = new DMatrixRMaj(new double[][] {{2, 1}, {1, 2}});
    Decomposition top =
        DenseSingularValues.decompose(
            matrix, Options.defaults().withSelection(Selection.largest(1)));
    assertArrayEquals(new double[] {1, 1}, top.solve(new double[] {6, 0}), 1e-15);
    assertArrayEquals(
        new double[] {1.0 / 6, 1.0 / 6, 1.0 / 6, 1.0 / 6}, top.pseudoInverse().data, 1e-15);
    assertArrayEquals(new double[] {1.5, 1.5, 1.5, 1.5}, top.approximation(1).data, 2e-15);
    assertArrayEquals(new double[4], top.approximation(0).data);
    assertArrayEquals(
        matrix.data, DenseSingularValues.decompose(matrix).approximation(9).data, 2e-15);
    assertThrows(IllegalStateException.class, () -> top.approximation(2));
    Options last = Options.defaults().withSelection(Selection.smallest(1));
    Decomposition bottom = DenseSingularValues.decompose(matrix, last);
    assertThrows(IllegalStateException.class, bottom::pseudoInverse);
    assertThrows(
        IllegalStateException.class,
        Decomposition.of(2, 2, bottom.values(), bottom.u(), bottom.v(), last)::pseudoInverse);
  }

  @Test
  void anInterruptStopsASolutionAndANullSpace() {
    Decomposition svd = DenseSingularValues.decompose(KnownSpectra.gaussian(30, 40, 1));
    Thread.currentThread().interrupt();
    assertThrows(CancellationException.class, () -> svd.solve(KnownSpectra.gaussian(30, 9, 2)));
    assertThrows(CancellationException.class, svd::nullSpace);
    assertTrue(Thread.interrupted());
  }
}
