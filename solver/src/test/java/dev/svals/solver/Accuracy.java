package dev.svals.solver;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.svals.bounds.Bidiagonal;

/** Assertions of the promised accuracy, judged by the {@link Reference}. */
public final class Accuracy {
  private Accuracy() {}

  /** Returns the promised error in ε. */
  static double allowed(int n, Method method) {
    return (8 + 4 * Math.sqrt(n)) * (method == Method.MDLVS ? 2 : 1);
  }

  /** Asserts that descending values are within so many ε of the true ones. */
  public static void assertWithin(double epsilons, Bidiagonal matrix, double[] values) {
    assertEquals(matrix.order(), values.length);
    Reference reference = new Reference(matrix);
    for (int i = 0; i < values.length; i++) {
      assertTrue(reference.isNear(i, values[i], epsilons), "value " + i + " is " + values[i]);
    }
  }

  static void assertPromised(Bidiagonal matrix, Options options) {
    assertWithin(
        allowed(matrix.order(), options.method()),
        matrix,
        SingularValues.solve(matrix, options).values());
  }

  /** Returns the largest relative difference, in ε. */
  static double difference(double[] expected, double[] actual) {
    assertEquals(expected.length, actual.length);
    double worst = 0;
    for (int i = 0; i < expected.length; i++) {
      worst =
          Math.max(
              worst, Math.abs(actual[i] - expected[i]) / Math.max(expected[i], Double.MIN_NORMAL));
    }
    return worst / Reference.EPSILON;
  }
}
