package dev.svals.sparse.internal.matrices;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertInstanceOf;

import dev.svals.core.internal.runtime.ThreadTeam;
import dev.svals.dense.internal.matrix.Views;
import java.util.Arrays;
import java.util.SplittableRandom;
import org.ejml.data.DMatrixRMaj;
import org.ejml.data.DMatrixSparseCSC;
import org.ejml.data.DMatrixSparseTriplet;
import org.ejml.ops.DConvertMatrixStruct;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** On small whole numbers every order of summation is exact, so the plain sums are the truth. */
class OperatorTest {
  @ParameterizedTest
  @CsvSource({"1, 1, 1", "29, 5, 5", "5, 29, 29", "700, 131, 100", "131, 700, 30"})
  void denseAndCompressedProductsAreExact(int rows, int columns, int perRow) {
    DMatrixSparseCSC matrix = scattered(rows, columns, perRow);
    assertProducts(matrix, SparseOperator.of(matrix));
    assertProducts(
        matrix,
        new DenseOperator(Views.of(DConvertMatrixStruct.convert(matrix, (DMatrixRMaj) null))));
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void productsByPanelsAreExact(boolean wide) {
    // Half of these rows would be too many for the 16-bit offsets within a panel.
    DMatrixSparseCSC tall = scattered(50_003, 11_001, 4);
    DMatrixSparseCSC matrix = wide ? transposed(tall) : tall;
    assertProducts(matrix, assertInstanceOf(PanelOperator.class, SparseOperator.of(matrix)));
    // One long row would gather too much rounding in a plain sum.
    for (int i = 0; i < 200; i++) {
      matrix.set(i, 0, 1);
    }
    assertInstanceOf(SparseOperator.class, SparseOperator.of(matrix));
  }

  private static DMatrixSparseCSC scattered(int rows, int columns, int perRow) {
    SplittableRandom random = new SplittableRandom(rows);
    DMatrixSparseTriplet entries = new DMatrixSparseTriplet(rows, columns, rows * perRow);
    for (int i = 0; i < rows; i++) {
      for (int j : random.ints(0, columns).distinct().limit(perRow).toArray()) {
        entries.addItem(i, j, random.nextInt(-9, 10));
      }
    }
    return DConvertMatrixStruct.convert(entries, (DMatrixSparseCSC) null);
  }

  private static DMatrixSparseCSC transposed(DMatrixSparseCSC matrix) {
    DMatrixSparseTriplet entries =
        new DMatrixSparseTriplet(matrix.numCols, matrix.numRows, matrix.nz_length);
    matrix.createCoordinateIterator().forEachRemaining(e -> entries.addItem(e.col, e.row, e.value));
    return DConvertMatrixStruct.convert(entries, (DMatrixSparseCSC) null);
  }

  private static double[] times(DMatrixSparseCSC matrix, double[] block) {
    double[] product = new double[3 * matrix.numRows];
    for (int c = 0; c < 3; c++) {
      int own = c;
      matrix
          .createCoordinateIterator()
          .forEachRemaining(e -> product[3 * e.row + own] += e.value * block[3 * e.col + own]);
    }
    return product;
  }

  private static void assertProducts(DMatrixSparseCSC matrix, Operator operator) {
    ThreadTeam team = new ThreadTeam(3);
    DMatrixSparseCSC turned = transposed(matrix);
    for (boolean transposed : new boolean[] {false, true}) {
      DMatrixSparseCSC first = transposed ? turned : matrix;
      double[] x =
          new SplittableRandom(1).ints(3L * first.numCols, -3, 4).asDoubleStream().toArray();
      double[] once = times(first, x);
      double[] y = new double[once.length];
      double[] z = x.clone();
      Arrays.fill(y, 1);
      operator.multiply(transposed, x, y, team);
      assertArrayEquals(once, y, Double.MIN_VALUE);
      operator.multiplyTwice(transposed, x, y, z, team);
      assertArrayEquals(times(transposed ? matrix : turned, once), z, Double.MIN_VALUE);
    }
  }
}
