package dev.svals.dense.internal.matrix;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNotNull;
import static org.junit.jupiter.api.Assertions.assertNull;

import dev.svals.core.internal.runtime.ThreadTeam;
import java.util.Arrays;
import java.util.Objects;
import java.util.Random;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Products and Cholesky factors of small integers, for which all arithmetic is exact. */
class MatrixProductTest {
  private static final ThreadTeam ALONE = new ThreadTeam(1);

  private static DMatrixRMaj integers(int rows, int columns, long seed) {
    return DMatrixRMaj.wrap(
        rows,
        columns,
        new Random(seed).ints((long) rows * columns, -9, 10).asDoubleStream().toArray());
  }

  @ParameterizedTest
  @CsvSource({"1, 1, 1", "7, 2, 5", "97, 385, 13", "13, 50, 800", "5000, 25, 10", "72000, 30, 1"})
  void everyFormMatchesThePlainSums(int terms, int rows, int columns) {
    DMatrixRMaj a = integers(terms, rows, 1);
    DMatrixRMaj b = integers(terms, columns, 2);
    MatrixProduct product = new MatrixProduct(rows, new ThreadTeam(3));
    double[] expected = CommonOps_DDRM.multTransA(a, b, null).data;
    assertArrayEquals(expected, product.multiplyTransposed(Views.of(a), Views.of(b)).data, 0);
    View transposed = Views.of(CommonOps_DDRM.transpose(a, null));
    assertArrayEquals(expected, product.multiply(transposed, Views.of(b)).data, 0);
    DMatrixRMaj whole = CommonOps_DDRM.multTransA(a, a, null);
    DMatrixRMaj upper = product.gram(Views.transposed(transposed));
    for (int i = 0; i < rows; i++) {
      for (int j = i; j < rows; j++) {
        assertEquals(whole.get(i, j), upper.get(i, j), 0);
      }
    }
  }

  @Test
  void termsThatAllRoundOneWayDoNotAddUp() {
    DMatrixRMaj column = new DMatrixRMaj(1 << 20, 1);
    column.fill(0.1);
    double sum = new MatrixProduct(1, ALONE).gram(Views.of(column)).get(0);
    assertEquals(0.1 * 0.1, sum / (1 << 20), 4 * Math.ulp(0.01));
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 48, 49, 250})
  void choleskyRecoversATriangularFactor(int order) {
    DMatrixRMaj r = integers(order, order, 3);
    Arrays.setAll(r.data, k -> k % order < k / order ? 0 : k % order == k / order ? 4 : r.data[k]);
    View found = Cholesky.factor(CommonOps_DDRM.multTransA(r, r, null), 0, new ThreadTeam(2));
    for (int k = 0; k < r.data.length; k++) {
      assertEquals(r.data[k], Objects.requireNonNull(found).get(k / order, k % order), 0);
    }
  }

  @Test
  void aSingularGramMatrixNeedsAShiftUnlessAColumnIsZero() {
    DMatrixRMaj ones = DMatrixRMaj.wrap(2, 2, new double[] {1, 1, 1, 1});
    assertNull(Cholesky.factor(ones, 0, ALONE));
    assertNotNull(Cholesky.factor(ones, 0x1p-50, ALONE));
    assertNotNull(Cholesky.factor(DMatrixRMaj.wrap(2, 2, new double[] {0, 0, 0, 1}), 0, ALONE));
  }
}
