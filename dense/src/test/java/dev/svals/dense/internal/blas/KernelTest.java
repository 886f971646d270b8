package dev.svals.dense.internal.blas;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;

import dev.svals.core.internal.runtime.Span;
import java.util.Arrays;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** On small whole numbers every order of summation is exact, so the plain sums are the truth. */
class KernelTest {
  private static double[][] integers(int rows, int columns, long seed) {
    Random random = new Random(seed);
    double[][] matrix = new double[rows][];
    Arrays.setAll(matrix, i -> random.ints(columns, -9, 9).asDoubleStream().toArray());
    return matrix;
  }

  @ParameterizedTest
  @ValueSource(ints = {2, 13, 600, 1100})
  void bothProductsMatchThePlainSums(int width) {
    Span rows = new Span(12, 120);
    Span columns = new Span(1, width);
    double[][] v = integers(Rows.PANEL, 130, 1);
    double[][] a = integers(120, width, 2);
    double[][] y = integers(Rows.PANEL, width, 3);
    double[][] projected = integers(Rows.PANEL, width, 3);
    double[][] updated = integers(120, width, 2);
    for (int p = 0; p < Rows.PANEL; p++) {
      for (int i = rows.from(); i < rows.to(); i++) {
        for (int j = 1; j < width; j++) {
          projected[p][j] += v[p][5 + i] * a[i][j];
          updated[i][j] += v[p][5 + i] * y[p][j];
        }
      }
    }
    Gemm.update(a, rows, v, 5, y, columns);
    assertArrayEquals(updated, a);
    Gemm.project(y, v, 5, integers(120, width, 2), rows, columns, new double[3][width]);
    assertArrayEquals(projected, y);
  }

  @Test
  void dotsMatchThePlainSumsAtEveryLength() {
    double[][] rows = integers(7, 80, 4);
    for (int to = 3; to <= 80; to++) {
      double[] expected = new double[7];
      for (int i = 1; i < 7; i++) {
        for (int j = 3; j < to; j++) {
          expected[i] += rows[0][j] * rows[i][j];
        }
      }
      double[] sums = new double[7];
      Dots.of(rows[0], rows, 1, 7, 3, to, sums);
      assertArrayEquals(expected, sums, 0);
    }
  }

  @ParameterizedTest
  @ValueSource(ints = {0, 479, 480, 481, 960, 2500})
  void foldedDotsMatchThePlainSums(int length) {
    double[][] rows = integers(5, length + 3, 4);
    FoldedDots dots = new FoldedDots();
    for (int from : new int[] {0, 3}) {
      double[] expected = new double[5];
      for (int k = 0; k < 5 * length; k++) {
        expected[k % 5] += rows[4][from + k / 5] * rows[k % 5][from + k / 5];
      }
      double[] sums = new double[5];
      dots.of(rows[4], rows, 5, from, from + length, sums);
      assertArrayEquals(expected, sums, 0);
    }
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 64, 131})
  void dotsWithABlockMatchThePlainSums(int width) {
    double[][] rows = integers(9, width + 1, 1);
    double[][] block = integers(3, width + 1, 2);
    double[] expected = new double[27];
    for (int k = 3; k < 24; k++) {
      for (int j = 1; j <= width; j++) {
        expected[k] += rows[k / 3][j] * block[k % 3][j];
      }
    }
    double[] sums = new double[27];
    BlockDots.of(rows, new Span(1, 8), block, new Span(1, width + 1), sums);
    assertArrayEquals(expected, sums);
  }
}
