package dev.svals.dense;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;

import org.ejml.data.DMatrixRMaj;
import org.ejml.data.ZMatrixRMaj;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class DenseSingularValuesTest {
  @Test
  void smallMatricesMatchTheirClosedForms() {
    KnownSpectra.assertAccurate(
        new double[] {Math.sqrt(45), Math.sqrt(5)},
        DenseSingularValues.of(new double[][] {{3, 0}, {4, 5}}));
    KnownSpectra.assertAccurate(
        new double[] {13}, DenseSingularValues.of(new double[][] {{3, 4, 12}}));
    assertArrayEquals(new double[0], DenseSingularValues.of(new double[0][]));
    assertArrayEquals(new double[0], DenseSingularValues.of(new DMatrixRMaj(4, 0)));
  }

  @Test
  void aBidiagonalMatrixKeepsItsRelativeAccuracy() {
    double[][][] forms = {{{1e200, 1e200}, {0, 1e-200}}, {{1e200, 0}, {1e200, 1e-200}, {0, 0}}};
    for (double[][] form : forms) {
      assertEquals(1, DenseSingularValues.of(form)[1] / (1e-200 / Math.sqrt(2)), 1e-15);
    }
    assertEquals(
        1,
        DenseSingularValues.of(new double[][] {{1e200, 0, 0, 0}, {0, 3e-200, 4e-200, 0}})[1]
            / 5e-200,
        1e-15);
  }

  @ParameterizedTest
  @ValueSource(ints = {3, 16, 50})
  void theFourierMatrixWithScaledColumnsHasThoseScales(int n) {
    ZMatrixRMaj matrix = new ZMatrixRMaj(2 * n, n);
    double[] values = KnownSpectra.graded(n);
    for (int i = 0; i < 2 * n; i++) {
      for (int j = 0; j < n; j++) {
        double angle = Math.PI * (i * j % (2 * n)) / n;
        matrix.set(
            i,
            j,
            Math.cos(angle) * values[j] / Math.sqrt(2 * n),
            Math.sin(angle) * values[j] / Math.sqrt(2 * n));
      }
    }
    KnownSpectra.assertAccurate(values, DenseSingularValues.of(matrix));
  }

  @Test
  void aComplexBidiagonalMatrixKeepsItsRelativeAccuracy() {
    ZMatrixRMaj matrix = new ZMatrixRMaj(new double[][] {{3, 4, 0, 0}, {0, 0, 0, -1e-200}});
    assertArrayEquals(new double[] {5, 1e-200}, DenseSingularValues.of(matrix));
  }

  @Test
  void badArgumentsAreNamed() {
    assertEquals(
        "matrix[1][0] is NaN",
        assertThrows(
                IllegalArgumentException.class,
                () -> DenseSingularValues.of(new double[][] {{1, 2}, {Double.NaN, 3}}))
            .getMessage());
    assertEquals(
        "matrix[0][1] is Infinity",
        assertThrows(
                IllegalArgumentException.class,
                () ->
                    DenseSingularValues.of(
                        new ZMatrixRMaj(new double[][] {{1, 2, 3, Double.POSITIVE_INFINITY}})))
            .getMessage());
    assertEquals(
        "rows[1] has length 1 but rows[0] has length 2",
        assertThrows(
                IllegalArgumentException.class,
                () -> DenseSingularValues.of(new double[][] {{1, 2}, {3}}))
            .getMessage());
    assertThrows(
        ArithmeticException.class,
        () -> DenseSingularValues.of(new double[][] {{1.7e308, 1.7e308}, {1.7e308, 1.7e308}}));
  }
}
