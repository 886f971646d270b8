package dev.svals.dense.internal.vectors;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.svals.bounds.Bidiagonal;
import dev.svals.core.internal.runtime.Span;
import dev.svals.core.internal.runtime.ThreadTeam;
import java.util.Arrays;
import org.ejml.data.DMatrixRMaj;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class TwistedVectorsTest {
  private static final double EPSILON = 0x1p-52;

  private static boolean fills(Bidiagonal matrix, double... known) {
    int n = matrix.order();
    return new TwistedVectors(matrix, matrix.order() <= 10_000, matrix.order(), new ThreadTeam(1))
        .fill(new Span(0, n), known.length == 0 ? null : known, null, new DMatrixRMaj(n, n));
  }

  /** Returns |sin(π·p/q)| from an angle below π/2, so that it is right to about ε. */
  private static double sine(long p, long q) {
    return Math.sin(Math.PI * Math.min(p % q, q - p % q) / q);
  }

  /** Orders with n + 1 divisible by 6 have exact zeros in their vectors, and so zero pivots. */
  @ParameterizedTest
  @CsvSource({"1,1", "2,2", "5,5", "599,599", "29999,3"})
  void everyEntryOfAWideMatrixOfOnesIsItsSine(int n, int count) {
    double[] ones = new double[n];
    Arrays.fill(ones, 1);
    double[] values = new double[count];
    Arrays.setAll(values, k -> 2 * sine(n - k, 2 * n + 2));
    DMatrixRMaj u = new DMatrixRMaj(n, count);
    assertTrue(
        new TwistedVectors(
                Bidiagonal.ofWide(ones, ones),
                ones.length <= 10_000,
                ones.length,
                new ThreadTeam(3))
            .fill(new Span(0, count), values, u, null));
    double height = Math.sqrt(2.0 / (n + 1));
    for (int i = 0; i < n; i++) {
      for (int k = 0; k < count; k++) {
        double expected = height * sine((i + 1L) * (k + 1), n + 1);
        assertEquals(expected, Math.abs(u.get(i, k)), 4 * EPSILON * height);
      }
    }
  }

  @Test
  void clustersZerosAndTinyValuesAreDeclined() {
    assertTrue(fills(Bidiagonal.of(new double[] {1, 1, 1e-40}, new double[] {1e-9, 0})));
    assertFalse(fills(Bidiagonal.of(new double[] {1, 1, 1e-40}, new double[] {1e-11, 0})));
    assertFalse(fills(Bidiagonal.of(new double[] {1, 1, 1e-50}, new double[] {1e-9, 0})));
    assertFalse(fills(Bidiagonal.of(new double[] {1, 0}, new double[] {1})));
  }

  @Test
  void twoShiftsThatEndAtOneValueAreDeclined() {
    Bidiagonal matrix = Bidiagonal.of(new double[] {2, 1}, new double[] {0});
    assertTrue(fills(matrix, 2.001, 0.999));
    assertFalse(fills(matrix, 2.001, 1.999));
  }
}
