package dev.svals.svd.internal.fitting;

import dev.svals.core.internal.arithmetic.Wide;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * The rows of positive weight. Each weight is ω·4^(p + {@link #exponent}) with 1 ≤ ω < 4 and p ≤ 0,
 * so that a row can take the factor 2^p without rounding, however far the weights lie apart.
 */
final class RowWeights {
  /** The number of rows that are kept. */
  final int count;

  final int exponent;

  /** The caller's index, ω and p of each of those; all empty if there are no weights. */
  private final int[] indices;

  private final double[] mantissas;
  private final int[] powers;

  /** Takes a weight for each of so many rows, or null if all are 1. */
  RowWeights(int rows, double @Nullable [] weights) {
    double[] given = weights == null ? new double[0] : weights;
    indices = IntStream.range(0, given.length).filter(i -> given[i] > 0).toArray();
    count = weights == null ? rows : indices.length;
    powers = IntStream.of(indices).map(i -> (int) (Wide.of(given[i]).exponent() >> 1)).toArray();
    mantissas = new double[indices.length];
    Arrays.setAll(mantissas, i -> Wide.scale(given[indices[i]], -2L * powers[i]));
    exponent = IntStream.of(powers).max().orElse(0);
    Arrays.setAll(powers, i -> powers[i] - exponent);
  }

  /** Returns the caller's index of a row that is kept. */
  int index(int row) {
    return indices.length == 0 ? row : indices[row];
  }

  /** Returns its ω. */
  double mantissa(int row) {
    return indices.length == 0 ? 1 : mantissas[row];
  }

  /** Returns its p. */
  int power(int row) {
    return indices.length == 0 ? 0 : powers[row];
  }

  /** Returns 2^p, which is the row's entry in the column of the intercept. */
  double factor(int row) {
    return Wide.scale(1, power(row));
  }
}
