package dev.svals.dense.internal.matrix;

import dev.svals.bounds.Bidiagonal;
import dev.svals.solver.Options;
import dev.svals.solver.SingularValues;

/** The way back from the real form of a complex matrix, which has each singular value twice. */
public final class RealForm {
  private RealForm() {}

  /** Returns the diagonal matrix of the complex matrix's values, given its reduced real form. */
  public static Bidiagonal halve(Bidiagonal reduced, Options options) {
    double[] twice =
        SingularValues.solve(reduced, Options.defaults().withThreads(options.threads())).values();
    double[] values = new double[twice.length / 2];
    for (int i = 0; i < values.length; i++) {
      values[i] = twice[2 * i] - (twice[2 * i] - twice[2 * i + 1]) / 2;
    }
    return Bidiagonal.of(values, new double[values.length - 1]);
  }
}
