package dev.svals.dense.internal.matrix;

import dev.svals.bounds.Bidiagonal;
import dev.svals.bounds.internal.entries.Entries;
import dev.svals.bounds.internal.entries.WideEntries;
import dev.svals.core.internal.arithmetic.Wide;
import dev.svals.solver.Options;
import dev.svals.solver.SingularValues;
import java.util.Arrays;
import org.ejml.data.DMatrixRMaj;
import org.ejml.data.ZMatrixRMaj;

/**
 * Conversions to and from the 2m × 2n real form of a complex matrix, which has each singular value
 * twice.
 */
public final class RealForm {
  private RealForm() {}

  /** Returns the matrix of the blocks [x y; −y x]: its even rows are the complex ones as stored. */
  public static DMatrixRMaj ofRows(ZMatrixRMaj matrix) {
    DMatrixRMaj real = new DMatrixRMaj(2 * matrix.numRows, 2 * matrix.numCols);
    for (int i = 0; i < matrix.numRows; i++) {
      int at = real.getIndex(2 * i, 0);
      System.arraycopy(matrix.data, matrix.getIndex(i, 0), real.data, at, real.numCols);
      for (int j = at; j < at + real.numCols; j += 2) {
        real.data[j + real.numCols] = -real.data[j + 1];
        real.data[j + real.numCols + 1] = real.data[j];
      }
    }
    return real;
  }

  /** Returns the diagonal matrix of the complex matrix's values, given its reduced real form. */
  public static Bidiagonal halve(Bidiagonal reduced, Options options) {
    Wide uncertainty = Entries.of(reduced).uncertainty();
    Options all = Options.defaults().withThreads(options.threads()).withTrace(options.trace());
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
}
