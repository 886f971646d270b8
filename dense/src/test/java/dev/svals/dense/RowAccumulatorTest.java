package dev.svals.dense;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;

import dev.svals.solver.Options;
import java.util.Arrays;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class RowAccumulatorTest {
  private static RowAccumulator of(DMatrixRMaj matrix, int from, int to) {
    RowAccumulator accumulator = new RowAccumulator(matrix.numCols);
    for (int i = from; i < to; i++) {
      accumulator.addRow(CommonOps_DDRM.extractRow(matrix, i, null).data);
    }
    return accumulator;
  }

  @ParameterizedTest
  @CsvSource({"3,16", "16,16", "17,16", "512,16", "20000,16", "1500,70"})
  void smallValuesSurviveHoweverTheRowsAreSplit(int rows, int columns) {
    double[] values = KnownSpectra.graded(Math.min(rows, columns));
    DMatrixRMaj matrix = KnownSpectra.withValues(rows, columns, values, 1);
    KnownSpectra.assertAccurate(values, of(matrix, 0, rows).singularValues());
    for (int cut : new int[] {0, 1, rows / 2, rows - 1}) {
      RowAccumulator merged = of(matrix, 0, cut);
      RowAccumulator rest = of(matrix, cut, rows);
      merged.merge(rest);
      assertEquals(rows, merged.rows());
      KnownSpectra.assertAccurate(values, merged.singularValues());
      RowAccumulator shipped = of(matrix, 0, cut);
      shipped.addRows(rest.compressedRows());
      KnownSpectra.assertAccurate(values, shipped.singularValues());
    }
  }

  @Test
  void theErrorDoesNotGrowWithTheRows() {
    RowAccumulator accumulator = new RowAccumulator(2);
    for (int i = 0; i < 4_000_000; i++) {
      accumulator.addRow(new double[] {0.1, i % 2 == 0 ? 0.07 : -0.07});
    }
    KnownSpectra.assertAccurate(new double[] {200, 140}, accumulator.singularValues());
  }

  @Test
  void theScaleMayChangeOnTheWay() {
    RowAccumulator accumulator = new RowAccumulator(2);
    for (double scale : new double[] {1e-300, 1, 1e300, 1e-10}) {
      for (int i = 0; i < 900; i++) {
        accumulator.addRow(new double[] {3 * scale, i % 2 == 0 ? scale : -scale});
      }
    }
    KnownSpectra.assertAccurate(new double[] {9e301, 3e301}, accumulator.singularValues());
  }

  @Test
  void askingAndRefusedRowsChangeNothing() {
    DMatrixRMaj matrix = KnownSpectra.gaussian(700, 5, 2);
    RowAccumulator asked = of(matrix, 0, 300);
    assertEquals(5, asked.singularValues().length);
    assertEquals(
        "matrix[300][1] is NaN",
        assertThrows(
                IllegalArgumentException.class,
                () -> asked.addRow(new double[] {1, Double.NaN, 3, 4, 5}))
            .getMessage());
    assertThrows(IllegalArgumentException.class, () -> asked.addRow(new double[4]));
    asked.addRows(CommonOps_DDRM.extract(matrix, 300, 700, 0, 5));
    assertArrayEquals(of(matrix, 0, 700).singularValues(), asked.singularValues());
  }

  @Test
  void centringLosesNothingOnSubnormalRowsOrOnRowsThatGrow() {
    // Every third row is 1 and the others 0, so the centred column has the norm √(2m/9).
    int m = 9000;
    for (int exponent : new int[] {-1074, 1000}) {
      RowAccumulator[] parts = new RowAccumulator[2];
      Arrays.setAll(parts, p -> RowAccumulator.centered(2, Options.defaults()));
      for (int i = 0; i < m; i++) {
        parts[i < 2 ? 0 : 1].addRow(
            new double[] {
              i % 3 == 2 ? Math.scalb(1.0, exponent) : i == 1 && exponent > 0 ? 1e-300 : 0, 5
            });
      }
      parts[0].merge(parts[1]);
      KnownSpectra.assertAccurate(
          new double[] {Math.scalb(Math.sqrt(2000), exponent), 0}, parts[0].singularValues());
      assertArrayEquals(parts[0].singularValues(), parts[0].decompose().values());
      KnownSpectra.assertAccurate(
          parts[0].singularValues(), DenseSingularValues.of(parts[0].compressedRows()));
      assertEquals(5, parts[0].means()[1]);
    }
  }
}
