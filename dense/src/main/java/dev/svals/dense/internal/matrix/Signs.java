package dev.svals.dense.internal.matrix;

import static dev.svals.bounds.internal.arithmetic.Rounding.EPSILON;

import dev.svals.bounds.internal.arithmetic.Rounding;
import org.ejml.data.DMatrixRMaj;
import org.jspecify.annotations.Nullable;

/**
 * The rule for signs: in each right vector, the first of the largest entries is positive. Entries
 * count as equal if they differ by no more than the vector's error, so rounding does not decide.
 */
public final class Signs {
  /** Entries that differ by more are never a tie, however near the next value is. */
  private static final double WIDEST_TIE = 0x1p-26;

  private Signs() {}

  /**
   * Turns each pair by the rule.
   *
   * @param values those of the columns, descending
   * @param above how many larger values there are
   * @param order how many there are in all
   */
  public static void fix(
      @Nullable DMatrixRMaj u, DMatrixRMaj v, double[] values, int above, int order) {
    int count = v.numCols;
    double[] least = new double[count];
    for (int at = 0; at < v.getNumElements(); at += count) {
      for (int c = 0; c < count; c++) {
        least[c] = Math.abs(v.data[at + c]) > least[c] ? Math.abs(v.data[at + c]) : least[c];
      }
    }
    for (int c = 0; c < count; c++) {
      least[c] -= tieAmongSelected(values, c, above, order, v.numRows > order);
    }
    double[] signs = new double[count];
    for (int at = v.getNumElements() - count; count > 0 && at >= 0; at -= count) {
      for (int c = 0; c < count; c++) {
        signs[c] =
            Math.abs(v.data[at + c]) >= least[c] ? Math.copySign(1, v.data[at + c]) : signs[c];
      }
    }
    multiplyColumns(v, signs);
    if (u != null) {
      multiplyColumns(u, signs);
    }
  }

  /** Returns the sign that the rule gives to the vector of value c, among all n of a matrix. */
  public static double of(double[] vector, int length, double[] values, int c, int n) {
    double largest = 0;
    for (int i = 0; i != length; i++) {
      largest = Math.max(largest, Math.abs(vector[i]));
    }
    int first = 0;
    while (Math.abs(vector[first]) < largest - WIDEST_TIE) {
      first++;
    }
    if (Math.abs(vector[first]) < largest) {
      double least = largest - tie(values, n, c, n, length > n);
      while (Math.abs(vector[first]) < least) {
        first++;
      }
    }
    return Math.copySign(1, vector[first]);
  }

  /** Returns by how much entries of vector c may differ and be equal, where gaps may be unknown. */
  static double tieAmongSelected(double[] values, int c, int above, int order, boolean wide) {
    boolean known = above == 0 && (c + 1 < values.length || values.length == order);
    return known ? tie(values, values.length, c, order, wide) : WIDEST_TIE;
  }

  /** Each of two entries is right to the limit times σ_max over the gap to the next value. */
  private static double tie(double[] values, int count, int c, int order, boolean wide) {
    double below = c + 1 < count ? values[c] - values[c + 1] : wide ? values[c] : values[0];
    double gap = c == 0 ? below : Math.min(below, values[c - 1] - values[c]);
    return gap == 0
        ? WIDEST_TIE
        : Math.min(WIDEST_TIE, 2 * Rounding.promised(order) * EPSILON * (values[0] / gap));
  }

  private static void multiplyColumns(DMatrixRMaj matrix, double[] signs) {
    for (int at = 0; at < matrix.getNumElements(); at += signs.length) {
      for (int c = 0; c < signs.length; c++) {
        matrix.data[at + c] = matrix.data[at + c] * signs[c] + 0.0; // and no negative zero
      }
    }
  }
}
