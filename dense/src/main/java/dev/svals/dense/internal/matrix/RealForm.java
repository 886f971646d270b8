package dev.svals.dense.internal.matrix;

import dev.svals.bounds.Bidiagonal;
import dev.svals.bounds.internal.arithmetic.Wide;
import dev.svals.bounds.internal.entries.BidiagonalShape;
import dev.svals.bounds.internal.entries.Entries;
import dev.svals.bounds.internal.entries.WideEntries;
import dev.svals.solver.Options;
import dev.svals.solver.SingularValues;
import java.util.Arrays;
import org.ejml.data.ZMatrixRMaj;
import org.jspecify.annotations.Nullable;

/** The way back from the real form of a complex matrix, which has each singular value twice. */
public final class RealForm {
  private RealForm() {}

  /** Returns the diagonal matrix of the complex matrix's values, given its reduced real form. */
  public static Bidiagonal halve(Bidiagonal reduced, Options options) {
    Wide uncertainty = Entries.of(reduced).uncertainty();
    Options all = Options.defaults().withThreads(options.threads());
    double[] twice =
        SingularValues.solve(reduced, all.withRefinement(uncertainty != null)).values();
    double[] values = new double[twice.length / 2];
    for (int i = 0; i < values.length; i++) {
      values[i] = twice[2 * i];
    }
    Bidiagonal diagonal = Bidiagonal.of(values, new double[values.length - 1]);
    if (uncertainty == null) {
      return diagonal;
    }
    // A certificate reaches to the next doubles, which covers the rounding of these values too.
    Wide[] q = new Wide[values.length];
    Wide[] e = new Wide[values.length - 1];
    Arrays.setAll(q, i -> Wide.squareOf(values[i]));
    Arrays.fill(e, Wide.ZERO);
    return new WideEntries(q, e, uncertainty).behind(diagonal);
  }

  /**
   * Returns the real bidiagonal matrix of the moduli of a complex one, with their squares in full.
   *
   * @param diagonal real and imaginary parts in turn
   * @param beside the same for the other diagonal, which may be as long
   */
  public static Bidiagonal ofModuli(double[] diagonal, double[] beside) {
    Wide[] q = squares(diagonal);
    Wide[] e = squares(beside);
    Bidiagonal rounded =
        q.length == e.length
            ? Bidiagonal.ofWide(roots(q), roots(e))
            : Bidiagonal.of(roots(q), roots(e));
    return new WideEntries(q, e).behind(rounded);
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

  /** Returns the matrix of the moduli if a finite complex one is bidiagonal, or else null. */
  public static @Nullable Bidiagonal asBidiagonal(ZMatrixRMaj matrix) {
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
    return ofModuli(diagonal, beside);
  }
}
