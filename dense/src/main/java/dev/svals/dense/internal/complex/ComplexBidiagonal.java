package dev.svals.dense.internal.complex;

import dev.svals.bounds.Bidiagonal;
import dev.svals.bounds.internal.entries.WideEntries;
import dev.svals.core.internal.arithmetic.Wide;
import dev.svals.core.internal.input.BidiagonalShape;
import dev.svals.dense.internal.kernels.Rows;
import dev.svals.dense.internal.matrix.Scale;
import dev.svals.dense.internal.matrix.Structure;
import dev.svals.dense.internal.matrix.Views;
import dev.svals.dense.internal.reflectors.Transforms;
import java.util.Arrays;
import org.ejml.data.ZMatrixRMaj;
import org.jspecify.annotations.Nullable;

/**
 * A complex bidiagonal matrix. It is the real one of its moduli between two diagonal matrices of
 * phases, so the real solver and its vectors serve.
 */
public final class ComplexBidiagonal {
  private final double[] diagonal;
  private final double[] beside;
  private final boolean lower;

  /**
   * Takes two diagonals, without a copy.
   *
   * @param diagonal real and imaginary parts in turn
   * @param beside the same for the other diagonal, which may be as long
   * @param lower whether that lies below; all else here then speaks of the transpose
   */
  public ComplexBidiagonal(double[] diagonal, double[] beside, boolean lower) {
    this.diagonal = diagonal;
    this.beside = beside;
    this.lower = lower;
  }

  /** Returns a finite matrix in this form if it is bidiagonal, or else null. */
  public static @Nullable ComplexBidiagonal of(ZMatrixRMaj matrix) {
    BidiagonalShape shape = Structure.shapeOf(Views.sizes(matrix));
    if (!shape.holds()) {
      return null;
    }
    int n = Math.min(matrix.numRows, matrix.numCols);
    int links = Math.max(0, Math.min(n, (shape.isUpper() ? matrix.numCols : matrix.numRows) - 1));
    int step = shape.isUpper() ? 2 : matrix.getRowStride();
    double[] diagonal = new double[2 * n];
    double[] beside = new double[2 * links];
    for (int i = 0; i < n; i++) {
      System.arraycopy(matrix.data, matrix.getIndex(i, i), diagonal, 2 * i, 2);
      if (i < links) {
        System.arraycopy(matrix.data, matrix.getIndex(i, i) + step, beside, 2 * i, 2);
      }
    }
    return new ComplexBidiagonal(diagonal, beside, !shape.isUpper());
  }

  /** Returns whether the moduli and the phases are those of the transpose. */
  public boolean isLower() {
    return lower;
  }

  /** Returns the matrix of the moduli, with their squares in full. */
  public Bidiagonal moduli() {
    Wide[] q = squares(diagonal);
    Wide[] e = squares(beside);
    Bidiagonal rounded =
        q.length == e.length
            ? Bidiagonal.ofWide(roots(q), roots(e))
            : Bidiagonal.of(roots(q), roots(e));
    return new WideEntries(q, e).behind(rounded);
  }

  /** Returns the rounded moduli of a square matrix that was reduced with a scale taken out. */
  public Bidiagonal moduli(Scale scale) {
    return Bidiagonal.of(restored(diagonal, scale), restored(beside, scale));
  }

  private static double[] restored(double[] parts, Scale scale) {
    double[] moduli = new double[parts.length / 2];
    for (int i = 0; i < moduli.length; i++) {
      double re = parts[2 * i];
      double im = parts[2 * i + 1];
      moduli[i] = scale.restore(Math.sqrt(re * re + im * im));
    }
    return moduli;
  }

  private static Wide[] squares(double[] parts) {
    Wide[] squares = new Wide[parts.length / 2];
    Arrays.setAll(squares, i -> Wide.squareOf(parts[2 * i]).plus(Wide.squareOf(parts[2 * i + 1])));
    return squares;
  }

  private static double[] roots(Wide[] squares) {
    double[] roots = new double[squares.length];
    Arrays.setAll(roots, i -> Scale.requireNoOverflow(squares[i].sqrt()));
    return roots;
  }

  /** Adds the diagonal L and R for which this matrix is L·moduli·R. */
  public void addPhases(Transforms kept) {
    double[] left = new double[diagonal.length];
    double[] right = new double[beside.length + 2];
    right[0] = 1;
    for (int at = 0; at < diagonal.length; at += 2) {
      divide(diagonal, right, at, left, at);
      if (at < beside.length) {
        divide(beside, left, at, right, at + 2);
      }
    }
    kept.left().add((x, width) -> turn(left, x, width));
    kept.right().add((x, width) -> turn(right, x, width));
  }

  /** Finds the phase that, times a known one, is that of an entry. No error is handed on. */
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

  private static void turn(double[] phases, double[][] x, int width) {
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
