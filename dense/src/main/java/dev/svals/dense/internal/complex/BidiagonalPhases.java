package dev.svals.dense.internal.complex;

import dev.svals.dense.internal.blas.Rows;
import dev.svals.dense.internal.householder.OrthogonalFactors;
import dev.svals.dense.internal.matrix.ComplexBidiagonal;

/**
 * The unitary diagonal scalings L and R that make a complex bidiagonal matrix real: B = L·|B|·R.
 */
public final class BidiagonalPhases {
  private BidiagonalPhases() {}

  /** Adds L and R to the factors of the back-transformation. */
  public static void store(ComplexBidiagonal matrix, OrthogonalFactors stored) {
    double[] diagonal = matrix.diagonal();
    double[] offDiagonal = matrix.offDiagonal();
    double[] left = new double[diagonal.length];
    double[] right = new double[offDiagonal.length + 2];
    right[0] = 1;
    for (int at = 0; at < diagonal.length; at += 2) {
      divide(diagonal, right, at, left, at);
      if (at < offDiagonal.length) {
        divide(offDiagonal, left, at, right, at + 2);
      }
    }
    stored.left().add((x, width) -> scaleRows(left, x, width));
    stored.right().add((x, width) -> scaleRows(right, x, width));
  }

  /**
   * Finds the phase that, times a known one, is that of an entry. It is normalized, so errors do
   * not accumulate.
   */
  private static void divide(double[] entries, double[] known, int at, double[] phases, int to) {
    double largest = Rows.largest(entries, at, at + 2);
    double re = largest == 0 ? 1 : entries[at] / largest;
    double im = largest == 0 ? 0 : entries[at + 1] / largest;
    double x = re * known[at] + im * known[at + 1];
    double y = im * known[at] - re * known[at + 1];
    double modulus = Math.sqrt(x * x + y * y);
    phases[to] = x / modulus;
    phases[to + 1] = y / modulus;
  }

  private static void scaleRows(double[] phases, double[][] x, int width) {
    for (int i = 0; i < phases.length; i += 2) {
      double[] re = x[i];
      double[] im = x[i + 1];
      for (int j = 0; j < width; j++) {
        double before = re[j];
        re[j] = phases[i] * before - phases[i + 1] * im[j];
        im[j] = phases[i] * im[j] + phases[i + 1] * before;
      }
    }
  }
}
