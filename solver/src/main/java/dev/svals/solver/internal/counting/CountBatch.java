package dev.svals.solver.internal.counting;

import dev.svals.bounds.internal.arithmetic.Wide;
import java.util.Arrays;

/**
 * Shifts that go down the rows together, with the state of the stationary transform at each. The
 * arrays are padded to whole vectors.
 */
final class CountBatch {
  /** Four vectors of eight: enough to keep the divider busy. */
  static final int SIZE = 32;

  final double[] shift = new double[SIZE];
  final double[] shiftLow = new double[SIZE];
  final double[] s = new double[SIZE];
  final double[] sLow = new double[SIZE];

  /** −ds/dμ. */
  final double[] slope = new double[SIZE];

  /** J₁(μ) = Σ 1/(λ − μ). */
  final double[] trace = new double[SIZE];

  /** The negative pivots so far. */
  final double[] count = new double[SIZE];

  int size;

  void add(Wide mu) {
    double high = mu.toDouble();
    double low = Wide.scale(mu.low(), mu.exponent());
    Arrays.fill(shift, size, SIZE, high);
    Arrays.fill(shiftLow, size, SIZE, low);
    Arrays.fill(s, size, SIZE, -high);
    Arrays.fill(sLow, size, SIZE, -low);
    Arrays.fill(slope, size, SIZE, 1);
    size++;
  }
}
