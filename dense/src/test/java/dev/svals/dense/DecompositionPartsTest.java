package dev.svals.dense;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNotEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.svals.bounds.Bidiagonal;
import dev.svals.solver.Options;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;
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
    Decomposition svd = DenseSingularValues.decompose(Known.gaussian(5, 3, 1));
    double[] b = {1, 2, 3, 4, 5};
    assertArrayEquals(
        svd.solve(b), Decomposition.of(5, 3, svd.values(), svd.u(), svd.v()).solve(b));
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
    DMatrixRMaj matrix = Known.gaussian(4, 4, 1);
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
}
