package dev.svals.dense.internal.matrix;

import dev.svals.bounds.Bidiagonal;
import dev.svals.bounds.internal.entries.WideEntries;
import dev.svals.core.internal.arithmetic.Wide;
import dev.svals.core.internal.input.BidiagonalShape;
import java.util.Arrays;
import org.ejml.data.ZMatrixRMaj;
import org.jspecify.annotations.Nullable;

/**
 * A complex bidiagonal matrix. It is the real one of its moduli between two diagonal matrices of
 * phases, so the real solver and its vectors serve.
 *
 * @param diagonal interleaved real and imaginary parts
 * @param offDiagonal the same for the other diagonal, which may be as long
 * @param lower whether that lies below; the moduli and phases are then those of the transpose
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared as a whole.
public record ComplexBidiagonal(double[] diagonal, double[] offDiagonal, boolean lower) {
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
    double[] offDiagonal = new double[2 * links];
    for (int i = 0; i < n; i++) {
      System.arraycopy(matrix.data, matrix.getIndex(i, i), diagonal, 2 * i, 2);
      if (i < links) {
        System.arraycopy(matrix.data, matrix.getIndex(i, i) + step, offDiagonal, 2 * i, 2);
      }
    }
    return new ComplexBidiagonal(diagonal, offDiagonal, !shape.isUpper());
  }

  /** Returns the matrix of the moduli, with their squares in full. */
  public Bidiagonal moduli() {
    Wide[] q = squares(diagonal);
    Wide[] e = squares(offDiagonal);
    Bidiagonal rounded =
        q.length == e.length
            ? Bidiagonal.ofWide(roots(q), roots(e))
            : Bidiagonal.of(roots(q), roots(e));
    return new WideEntries(q, e).behind(rounded);
  }

  /** Returns the rounded moduli of a square matrix that was reduced with a scale taken out. */
  public Bidiagonal moduli(Scale scale) {
    return Bidiagonal.of(restored(diagonal, scale), restored(offDiagonal, scale));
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
}
