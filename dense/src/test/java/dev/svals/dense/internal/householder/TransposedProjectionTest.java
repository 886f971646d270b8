package dev.svals.dense.internal.householder;

import static dev.svals.dense.internal.blas.Rows.PANEL;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;

import dev.svals.core.internal.runtime.Span;
import dev.svals.dense.internal.blas.Gemm;
import dev.svals.dense.internal.blas.Rows;
import java.util.Arrays;
import java.util.Random;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class TransposedProjectionTest {
  @ParameterizedTest
  @ValueSource(ints = {36, 60, 492, 1020})
  void hasTheBitsOfAProjectionOfTheTranspose(int length) {
    Random random = new Random(length);
    Span rows = new Span(12, 48);
    double[][] a = new double[rows.to()][];
    double[][] v = new double[PANEL][];
    Arrays.setAll(a, i -> random.doubles(length, -1, 1).toArray());
    Arrays.setAll(v, i -> random.doubles(length, -1, 1).toArray());
    BlockReflector q = new BlockReflector(v);
    q.factor(PANEL, new Span(12, length));

    double[][] transposed = new double[length][rows.size()];
    Rows.transpose(a, rows.from(), rows.size(), 0, length, transposed, 0);
    double[][] expected = new double[PANEL][rows.size()];
    Gemm.project(
        expected, v, 0, transposed, q.span(), new Span(0, rows.size()), new double[3][rows.size()]);

    TransposedProjection flipped = new TransposedProjection(rows.size());
    double[][] actual = new double[PANEL][rows.size()];
    for (int use = 0; use < 2; use++) {
      flipped.project(q, a, rows, actual);
      assertArrayEquals(expected, actual);
    }
  }
}
