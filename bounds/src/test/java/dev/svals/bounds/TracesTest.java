package dev.svals.bounds;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;

import java.util.Arrays;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class TracesTest {
  private static final double EPSILON = 0x1p-52;
  private static final Bidiagonal SMALL =
      Bidiagonal.of(new double[] {1, 2, 3, 4}, new double[] {1, 1, 1});

  @ParameterizedTest
  @EnumSource(Traces.Type.class)
  void tracesCarryNoFactorial(Traces.Type type) {
    double[] exact = {167.0 / 96, 5851.0 / 3072, 2220359.0 / 884736, 287961121.0 / 84934656};
    assertArrayEquals(exact, Traces.upTo(SMALL, 4, type), 16 * EPSILON);
    assertEquals(exact[1], Traces.secondOrder(SMALL), 4 * EPSILON);
  }

  @Test
  void tracesAndInverseDiagonalsMatchRationalArithmetic() {
    Random random = new Random(1);
    for (int trial = 0; trial < 30; trial++) {
      int n = 1 + random.nextInt(6);
      double[] b = random.ints(n, -9, 9).mapToDouble(k -> k + 0.5).toArray();
      double[] c = random.ints(n - 1, -9, 9).asDoubleStream().toArray();
      Bidiagonal matrix = Bidiagonal.of(b, c);
      Rational[][] inverse = inverse(b, c);
      Rational[][] left = product(transpose(inverse), inverse);
      Rational[][] right = product(inverse, transpose(inverse));
      for (int i = 0; i < n; i++) {
        assertClose(left[i][i], Traces.inverseDiagonal(matrix, Traces.Type.I)[i], 3 * n);
        assertClose(right[i][i], Traces.inverseDiagonal(matrix, Traces.Type.II)[i], 3 * n);
      }
      Rational[][] power = left;
      for (int p = 1; p <= 10; p++) {
        Rational trace = Rational.ZERO;
        for (int i = 0; i < n; i++) {
          trace = trace.plus(power[i][i]);
        }
        for (Traces.Type type : Traces.Type.values()) {
          assertClose(trace, Traces.upTo(matrix, 10, type)[p - 1], 3 * p * n);
        }
        if (p == 2) {
          assertClose(trace, Traces.secondOrder(matrix), 6 * n);
        }
        power = product(power, left);
      }
    }
  }

  @Test
  void qdArrayGivesTheTracesOfItsEntries() {
    Bidiagonal qd = Bidiagonal.ofQdArray(new double[] {1, 4, 9, 16}, new double[] {1, 1, 1});
    assertArrayEquals(Traces.upTo(SMALL, 6, Traces.Type.I), Traces.upTo(qd, 6, Traces.Type.I));
  }

  @Test
  void tracesOutOfRangeAreInfiniteOrZero() {
    assertEquals(
        Double.POSITIVE_INFINITY,
        Traces.secondOrder(Bidiagonal.of(new double[] {1e-200, 1}, new double[] {0})));
    assertEquals(
        Double.POSITIVE_INFINITY,
        Traces.secondOrder(Bidiagonal.of(new double[] {1, 0}, new double[] {1})));
    assertEquals(0, Traces.secondOrder(Bidiagonal.of(new double[] {1e200}, new double[0])));
  }

  @Test
  void badArgumentsAreNamed() {
    assertEquals(
        "diagonal[1] is NaN",
        assertThrows(
                IllegalArgumentException.class,
                () -> Bidiagonal.of(new double[] {1, Double.NaN}, new double[1]))
            .getMessage());
    assertEquals(
        "e[0] is negative: -1.0",
        assertThrows(
                IllegalArgumentException.class,
                () -> Bidiagonal.ofQdArray(new double[2], new double[] {-1}))
            .getMessage());
    assertThrows(IllegalArgumentException.class, () -> Bidiagonal.of(new double[2], new double[2]));
    assertThrows(IllegalArgumentException.class, () -> Traces.upTo(SMALL, 0, Traces.Type.I));
  }

  private static void assertClose(Rational exact, double actual, int epsilons) {
    assertEquals(exact.toDouble(), actual, epsilons * EPSILON * exact.toDouble());
  }

  private static Rational[][] inverse(double[] b, double[] c) {
    Rational[][] inverse = new Rational[b.length][b.length];
    for (int i = 0; i < b.length; i++) {
      Arrays.fill(inverse[i], Rational.ZERO);
      inverse[i][i] = Rational.of(1).over(Rational.of(b[i]));
      for (int j = i + 1; j < b.length; j++) {
        inverse[i][j] = inverse[i][j - 1].times(Rational.of(-c[j - 1])).over(Rational.of(b[j]));
      }
    }
    return inverse;
  }

  private static Rational[][] transpose(Rational[][] a) {
    return IntStream.range(0, a.length)
        .mapToObj(j -> Arrays.stream(a).map(row -> row[j]).toArray(Rational[]::new))
        .toArray(Rational[][]::new);
  }

  private static Rational[][] product(Rational[][] a, Rational[][] b) {
    Rational[][] result = new Rational[a.length][a.length];
    for (int i = 0; i < a.length; i++) {
      for (int j = 0; j < a.length; j++) {
        result[i][j] = Rational.ZERO;
        for (int k = 0; k < a.length; k++) {
          result[i][j] = result[i][j].plus(a[i][k].times(b[k][j]));
        }
      }
    }
    return result;
  }
}
