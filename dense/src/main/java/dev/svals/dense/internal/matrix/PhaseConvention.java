package dev.svals.dense.internal.matrix;

import org.ejml.data.ZMatrixRMaj;
import org.jspecify.annotations.Nullable;

/**
 * The rule for phases: in each right vector, the first of the entries of largest modulus is real
 * and positive. Moduli count as equal as {@link SignConvention} has it.
 */
public final class PhaseConvention {
  private PhaseConvention() {}

  /**
   * Multiplies each pair of vectors by the phase that the rule gives. The arguments are those of
   * {@link SignConvention#fix}.
   */
  public static void fix(
      @Nullable ZMatrixRMaj u, ZMatrixRMaj v, int above, int order, double[] known) {
    int count = v.numCols;
    double[] least = new double[count];
    for (int i = 0; i < v.numRows; i++) {
      for (int c = 0; c < count; c++) {
        least[c] = Math.max(least[c], modulus(v, i, c));
      }
    }
    double[] phases = new double[2 * count];
    int[] leads = new int[count];
    for (int c = 0; c < count; c++) {
      least[c] -= SignConvention.tie(known, above + c, order, v.numRows > order);
      int lead = 0;
      while (modulus(v, lead, c) < least[c]) {
        lead++;
      }
      leads[c] = lead;
      phases[2 * c] = v.getReal(lead, c) / modulus(v, lead, c);
      phases[2 * c + 1] = -v.getImag(lead, c) / modulus(v, lead, c);
    }
    multiplyColumns(v, phases);
    for (int c = 0; c < count; c++) {
      v.setImag(leads[c], c, 0);
    }
    if (u != null) {
      multiplyColumns(u, phases);
    }
  }

  private static double modulus(ZMatrixRMaj v, int row, int column) {
    double re = v.getReal(row, column);
    double im = v.getImag(row, column);
    return Math.sqrt(re * re + im * im);
  }

  private static void multiplyColumns(ZMatrixRMaj matrix, double[] phases) {
    for (int at = 0; at < matrix.getDataLength(); at += phases.length) {
      for (int c = 0; c < phases.length; c += 2) {
        double re = matrix.data[at + c];
        double im = matrix.data[at + c + 1];
        matrix.data[at + c] = re * phases[c] - im * phases[c + 1] + 0.0; // and no negative zero
        matrix.data[at + c + 1] = re * phases[c + 1] + im * phases[c] + 0.0;
      }
    }
  }
}
