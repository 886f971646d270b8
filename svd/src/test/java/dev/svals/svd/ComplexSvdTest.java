package dev.svals.svd;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.svals.dense.ComplexDecomposition;
import dev.svals.dense.Sides;
import dev.svals.solver.Options;
import dev.svals.solver.Selection;
import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.concurrent.CancellationException;
import org.ejml.data.ZMatrixRMaj;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** What a caller gets for a complex matrix. The limits are held by dense's ComplexStressTest. */
class ComplexSvdTest {
  private static ZMatrixRMaj gaussian(int rows, int columns) {
    ZMatrixRMaj matrix = new ZMatrixRMaj(rows, columns);
    SplittableRandom random = new SplittableRandom(31L * rows + columns);
    Arrays.setAll(matrix.data, k -> random.nextGaussian());
    return matrix;
  }

  private static ZMatrixRMaj times(ZMatrixRMaj a, ZMatrixRMaj b) {
    ZMatrixRMaj c = new ZMatrixRMaj(a.numRows, b.numCols);
    for (int i = 0; i < c.numRows; i++) {
      for (int j = 0; j < c.numCols; j++) {
        for (int k = 0; k < a.numCols; k++) {
          c.data[c.getIndex(i, j)] +=
              a.getReal(i, k) * b.getReal(k, j) - a.getImag(i, k) * b.getImag(k, j);
          c.data[c.getIndex(i, j) + 1] +=
              a.getReal(i, k) * b.getImag(k, j) + a.getImag(i, k) * b.getReal(k, j);
        }
      }
    }
    return c;
  }

  private static ZMatrixRMaj adjoint(ZMatrixRMaj a) {
    ZMatrixRMaj h = new ZMatrixRMaj(a.numCols, a.numRows);
    for (int i = 0; i < a.numRows; i++) {
      for (int j = 0; j < a.numCols; j++) {
        h.set(j, i, a.getReal(i, j), -a.getImag(i, j));
      }
    }
    return h;
  }

  @Test
  void theFirstOfTheLargestEntriesOfARightVectorIsRealAndPositive() {
    // The row (3i, 4) has v = (−3i, 4)/5, and the row (i, −1) has v = (1, −i)/√2.
    ComplexDecomposition svd = Svd.decompose(new ZMatrixRMaj(1, 2, true, 0, 3, 4, 0));
    assertArrayEquals(new double[] {0, -0.6, 0.8, 0}, svd.v().data, 1e-15);
    assertArrayEquals(new double[] {1, 0}, svd.u().data, 1e-15);
    ComplexDecomposition tie = Svd.decompose(new ZMatrixRMaj(1, 2, true, 0, 1, -1, 0));
    assertArrayEquals(new double[] {Math.sqrt(0.5), 0, 0, -Math.sqrt(0.5)}, tie.v().data, 1e-15);
    assertArrayEquals(new double[] {0, 1}, tie.u().data, 1e-15);
  }

  @ParameterizedTest
  @CsvSource({"7, 5, 3", "5, 9, 5", "40, 40, 39", "6, 600, 4", "300, 30, 14", "3, 4, 0"})
  void thePseudoInverseAndTheNullSpaceHaveTheirDefiningProperties(int rows, int columns, int rank) {
    ZMatrixRMaj a = times(gaussian(rows, rank), gaussian(rank, columns));
    ComplexDecomposition svd = Svd.decompose(a);
    assertEquals(rank, svd.rank());
    ZMatrixRMaj x = svd.pseudoInverse();
    assertArrayEquals(a.data, times(times(a, x), a).data, 1e-11);
    assertArrayEquals(x.data, times(x, times(a, x)).data, 1e-11);
    assertArrayEquals(times(a, x).data, adjoint(times(a, x)).data, 1e-11);
    assertArrayEquals(times(x, a).data, adjoint(times(x, a)).data, 1e-11);
    ZMatrixRMaj basis = svd.nullSpace();
    int count = columns - rank;
    assertArrayEquals(new double[2 * rows * count], times(a, basis).data, 1e-12);
    double[] identity = new double[2 * count * count];
    Arrays.setAll(identity, k -> k % (2 * count + 2) == 0 ? 1 : 0);
    assertArrayEquals(identity, times(adjoint(basis), basis).data, 1e-13);
  }

  @ParameterizedTest
  @CsvSource({"30, 20", "20, 30", "1200, 25", "25, 1200", "310, 300"})
  void threadsAndSidesChangeNoBitAndASelectionIsAPart(int rows, int columns) {
    ZMatrixRMaj a = gaussian(rows, columns);
    Options alone = Options.defaults().withThreads(1);
    ComplexDecomposition all = Svd.decompose(a, alone);
    assertArrayEquals(Svd.values(a), all.values());
    assertArrayEquals(all.u().data, Svd.decompose(a, alone.withThreads(3), Sides.LEFT).u().data);
    assertArrayEquals(all.v().data, Svd.decompose(a, alone.withThreads(4), Sides.RIGHT).v().data);
    ComplexDecomposition top =
        Svd.decompose(a, alone.withSelection(Selection.largest(2)).withRefinement(rows < 100));
    assertArrayEquals(Arrays.copyOf(all.values(), 2), top.values(), 1e-12);
    for (int i = 0; i < rows; i++) {
      assertEquals(all.u().getImag(i, 1), top.u().getImag(i, 1), 1e-11);
    }
    assertThrows(IllegalStateException.class, top::rank);
    assertArrayEquals(gaussian(rows, columns).data, a.data);
  }

  @Test
  void anEmptyMatrixHasNoValuesAndItsWholeSpaceIsNull() {
    ComplexDecomposition svd = Svd.decompose(new ZMatrixRMaj(0, 2));
    assertEquals(0, svd.values().length);
    assertArrayEquals(new double[] {1, 0, 0, 0, 0, 0, 1, 0}, svd.nullSpace().data);
    assertEquals(3, Svd.decompose(new ZMatrixRMaj(3, 0)).u().numRows);
  }

  @Test
  void whatCannotBeDoneIsRefusedByName() {
    ZMatrixRMaj a = gaussian(3, 3);
    assertThrows(IllegalStateException.class, Svd.decompose(a, Options.defaults(), Sides.LEFT)::v);
    assertThrows(IllegalStateException.class, Svd.decompose(a, Options.defaults(), Sides.RIGHT)::u);
    SvdTest.assertRefused(
        "no bounds", () -> Svd.decompose(a, Options.defaults().withCertification(true)));
    a.setImag(2, 1, Double.NaN);
    SvdTest.assertRefused("matrix[2][1] is NaN", () -> Svd.decompose(a));
  }

  @Test
  void anInterruptStopsIt() {
    ZMatrixRMaj a = gaussian(200, 200);
    Thread.currentThread().interrupt();
    try {
      assertThrows(CancellationException.class, () -> Svd.decompose(a));
    } finally {
      assertTrue(Thread.interrupted());
    }
  }
}
