package dev.svals.dense.internal.complex;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;

import dev.svals.core.internal.runtime.Span;
import java.util.Arrays;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;

class ComplexDotsTest {
  @Test
  void productsOfIntegersAreExactForAnyCountOfRowsAndColumns() {
    SplittableRandom random = new SplittableRandom(1);
    for (int trial = 0; trial < 200; trial++) {
      int length = random.nextInt(1, 100);
      double[][] rows = new double[2 * random.nextInt(1, 9)][];
      Arrays.setAll(rows, i -> random.ints(length, -99, 100).asDoubleStream().toArray());
      Span which = new Span(2 * random.nextInt(rows.length / 2), rows.length);
      Span columns = new Span(random.nextInt(length + 1), length);
      double[] expected = new double[rows.length];
      for (int i = which.from(); i < which.to(); i += 2) {
        for (int j = columns.from(); j < length; j++) {
          expected[i] += rows[0][j] * rows[i][j] + rows[1][j] * rows[i + 1][j];
          expected[i + 1] += rows[0][j] * rows[i + 1][j] - rows[1][j] * rows[i][j];
        }
      }
      double[] sums = new double[rows.length];
      new ComplexDots(random.nextInt(1, 40)).of(rows, 0, rows, which, columns, sums);
      assertArrayEquals(expected, sums, 0);
    }
  }

  @Test
  void theErrorOfEqualTermsDoesNotGrowWithTheirCount() {
    int length = 1 << 16;
    double[][] rows = new double[4][length];
    Arrays.fill(rows[0], 1);
    Arrays.fill(rows[2], 0.1);
    Arrays.fill(rows[3], 0.7);
    double[] sums = new double[4];
    new ComplexDots(32).of(rows, 0, rows, new Span(2, 4), new Span(0, length), sums);
    assertEquals(0.1, sums[2] / length, 8 * 0x1p-52 * 0.1);
    assertEquals(0.7, sums[3] / length, 8 * 0x1p-52 * 0.8);
  }
}
