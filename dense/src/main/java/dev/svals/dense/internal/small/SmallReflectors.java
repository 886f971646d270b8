package dev.svals.dense.internal.small;

import dev.svals.core.internal.arithmetic.Exact;
import dev.svals.dense.internal.blas.Norms;
import dev.svals.dense.internal.householder.Householder;

/**
 * Householder reflectors I + γ·u·uᵀ on flat arrays (DLARFG, DLARF, DORG2R). Reflector k lies in
 * column k of a matrix that is stored by columns, from its head down. No u is scaled, so no sum
 * waits for a division.
 */
final class SmallReflectors {
  /** This many terms are summed plainly. Longer sums go in runs, and those with compensation. */
  private static final int SHORT = 12;

  private static final int RUN = 16;

  final double[] u;
  final double[] gammas = new double[SmallSvd.ORDER];

  /** The head of reflector k is this many rows below the diagonal. */
  private final int offset;

  SmallReflectors(int entries, int offset) {
    u = new double[entries];
    this.offset = offset;
  }

  /** Turns column k into the reflector that clears it below its head, and returns the new head. */
  double find(int k, int length) {
    int head = k * length + k + offset;
    double alpha = u[head];
    double squares = dot(u, head + 1, u, head + 1, length - k - offset - 1);
    if (Norms.isNegligible(squares)) {
      gammas[k] = 0;
      return alpha;
    }
    double beta = Householder.beta(alpha, squares);
    u[head] = alpha - beta;
    gammas[k] = 1 / (beta * (alpha - beta));
    return beta;
  }

  /** Applies reflector k to the column that starts at an index of an array. */
  void apply(int k, int length, double[] x, int column) {
    double[] own = u;
    int head = k * length + k + offset;
    int at = column + k + offset;
    int count = length - k - offset;
    double factor = gammas[k] * (dot(own, head + 1, x, at + 1, count - 1) + own[head] * x[at]);
    for (int i = 0; i != count; i++) {
      x[at + i] += factor * own[head + i];
    }
  }

  /**
   * Writes column j of the product of this many leading reflectors, from an index of an array on.
   */
  void form(int j, int count, int length, double[] x, int column) {
    for (int i = 0; i != length; i++) {
      x[column + i] = 0;
    }
    int k = j - offset;
    if (k >= 0 && k < count && gammas[k] != 0) {
      double factor = gammas[k] * u[k * length + j];
      for (int i = j; i != length; i++) {
        x[column + i] = factor * u[k * length + i];
      }
    }
    x[column + j] += 1;
    for (k = Math.min(k, count) - 1; k >= 0; k--) {
      if (gammas[k] != 0) {
        apply(k, length, x, column);
      }
    }
  }

  /** Returns the dot product of two subarrays of this many entries. */
  static double dot(double[] x, int from, double[] y, int at, int count) {
    if (count > SHORT) {
      return longDot(x, from, y, at, count);
    }
    double sum = 0;
    for (int i = 0; i != count; i++) {
      sum += x[from + i] * y[at + i];
    }
    return sum;
  }

  private static double longDot(double[] x, int from, double[] y, int at, int count) {
    int odd = count % 4;
    double sum = 0;
    for (int i = 0; i != odd; i++) {
      sum += x[from + i] * y[at + i];
    }
    double lost = 0;
    for (int i = odd; i != count; ) {
      double s0 = 0;
      double s1 = 0;
      double s2 = 0;
      double s3 = 0;
      for (int stop = Math.min(count, i + RUN); i != stop; i += 4) {
        s3 += x[from + i + 3] * y[at + i + 3];
        s2 += x[from + i + 2] * y[at + i + 2];
        s1 += x[from + i + 1] * y[at + i + 1];
        s0 += x[from + i] * y[at + i];
      }
      double run = (s0 + s1) + (s2 + s3);
      double next = sum + run;
      lost += Exact.sumError(sum, run, next);
      sum = next;
    }
    return sum + lost;
  }
}
