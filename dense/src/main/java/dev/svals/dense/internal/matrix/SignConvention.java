package dev.svals.dense.internal.matrix;

import static dev.svals.core.internal.arithmetic.Rounding.EPSILON;

import dev.svals.core.internal.arithmetic.Rounding;
import java.util.function.Supplier;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.jspecify.annotations.Nullable;

/**
 * The rule for signs: in each right vector, the first of the largest entries is positive. Entries
 * count as equal if they differ by no more than the vector's error, so rounding does not decide.
 */
public final class SignConvention {
  /** Entries that differ by more are never a tie, however near the next value is. */
  private static final double WIDEST_TIE = 0x1p-26;

  private SignConvention() {}

  /**
   * Multiplies each pair of vectors by the sign that the rule gives.
   *
   * @param above how many larger values there are than those of the columns
   * @param order how many there are in all
   * @param known the largest of them, as far as they can be had; asked for only at a near tie
   */
  public static void fix(
      @Nullable DMatrixRMaj u, DMatrixRMaj v, int above, int order, Supplier<double[]> known) {
    int count = v.numCols;
    double[] most = new double[count];
    double[] least = new double[count];
    for (int at = 0; at < v.getNumElements(); at += count) {
      for (int c = 0; c < count; c++) {
        most[c] = v.data[at + c] > most[c] ? v.data[at + c] : most[c];
        least[c] = v.data[at + c] < least[c] ? v.data[at + c] : least[c];
      }
    }
    double[] signs = new double[count];
    double[] values = null;
    for (int c = 0; c < count; c++) {
      signs[c] = Math.signum(most[c] + least[c]);
      if (Math.abs(most[c] + least[c]) <= WIDEST_TIE) {
        values = values == null ? known.get() : values;
        signs[c] =
            of(CommonOps_DDRM.extractColumn(v, c, null).data, v.numRows, values, above + c, order);
      }
    }
    multiplyColumns(v, signs);
    if (u != null) {
      multiplyColumns(u, signs);
    }
  }

  /**
   * Returns the sign that the rule gives to the vector of value c of n, given some largest values.
   */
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
      double least = largest - tie(values, c, n, length > n);
      while (Math.abs(vector[first]) < least) {
        first++;
      }
    }
    return Math.copySign(1, vector[first]);
  }

  /**
   * Returns by how much two entries of vector c may differ and be equal. Each is right to the limit
   * times σ_max over the gap to the next value, if that is among the largest ones that are known.
   */
  static double tie(double[] values, int c, int n, boolean wide) {
    if (Math.min(c + 1, n - 1) >= values.length) {
      return WIDEST_TIE;
    }
    double below = c + 1 < n ? values[c] - values[c + 1] : wide ? values[c] : values[0];
    double gap = c == 0 ? below : Math.min(below, values[c - 1] - values[c]);
    return gap == 0
        ? WIDEST_TIE
        : Math.min(WIDEST_TIE, 2 * Rounding.promised(n) * EPSILON * (values[0] / gap));
  }

  private static void multiplyColumns(DMatrixRMaj matrix, double[] signs) {
    for (int at = 0; at < matrix.getNumElements(); at += signs.length) {
      for (int c = 0; c < signs.length; c++) {
        matrix.data[at + c] = matrix.data[at + c] * signs[c] + 0.0; // and no negative zero
      }
    }
  }
}
