package dev.svals.solver;

import dev.svals.bounds.Bidiagonal;
import dev.svals.bounds.internal.entries.Entries;
import dev.svals.core.internal.input.Checks;
import dev.svals.solver.internal.driver.ScaledEntries;
import dev.svals.solver.internal.driver.SpectrumDriver;
import dev.svals.solver.internal.qd.Quantity;
import java.util.concurrent.CancellationException;

/**
 * Singular values of a bidiagonal matrix, each to high relative accuracy.
 *
 * <pre>{@code
 * double[] values = SingularValues.ofBidiagonal(new double[] {1, 2, 3}, new double[] {1, 1});
 * }</pre>
 *
 * <p>With ε = 2⁻⁵², the error of each value is within (8 + 4√n) ε × that value, however small it is
 * beside the largest; mdLVs may have twice that. The default method is dqds (Fernando and Parlett)
 * with aggressive early deflation (Nakatsukasa, Aishima and Yamazaki), shifted by the trace bounds
 * of Yamashita, Kimura and Yamamoto. LAPACK's counterpart is DLASQ1.
 *
 * <p>All methods are thread-safe and leave their arguments unchanged. They throw {@link
 * IllegalArgumentException} for an entry that is NaN or infinite, {@link ArithmeticException} for a
 * result that overflows, and {@link CancellationException} if the thread is interrupted, which it
 * then remains.
 */
public final class SingularValues {
  private SingularValues() {}

  /**
   * Returns the n singular values in descending order.
   *
   * @param diagonal n entries
   * @param superdiagonal n − 1 entries
   */
  public static double[] ofBidiagonal(double[] diagonal, double[] superdiagonal) {
    return solve(Bidiagonal.of(diagonal, superdiagonal), Options.defaults()).values();
  }

  /** Returns the singular values that the options select, found in the way that they say. */
  public static Spectrum solve(Bidiagonal matrix, Options options) {
    return new Spectrum(driver(Entries.of(matrix), options).solve());
  }

  /** Returns the 2-norm, which is the largest singular value, in O(n) time. */
  public static double norm2(Bidiagonal matrix) {
    return extreme(Entries.of(matrix), Selection.largest(1));
  }

  /** Returns σ_max/σ_min in O(n) time: infinity if the matrix is singular or that overflows. */
  public static double conditionNumber(Bidiagonal matrix) {
    Entries scaled = ScaledEntries.toMiddle(Entries.of(matrix));
    double smallest = extreme(scaled, Selection.smallest(1));
    return smallest == 0
        ? Double.POSITIVE_INFINITY
        : extreme(scaled, Selection.largest(1)) / smallest;
  }

  /**
   * Returns how many singular values, rounded to the nearest double, are less than the threshold,
   * in O(n) time.
   */
  public static int countBelow(Bidiagonal matrix, double threshold) {
    if (Double.isNaN(threshold)) {
      throw new IllegalArgumentException("threshold is NaN");
    }
    return driver(Entries.of(matrix), Options.defaults()).countBelow(threshold);
  }

  private static SpectrumDriver driver(Entries matrix, Options options) {
    return new SpectrumDriver(
        matrix, Checks.requirePresent(options, "options").forDriver(Quantity.SINGULAR_VALUE));
  }

  private static double extreme(Entries matrix, Selection one) {
    double[] values = driver(matrix, Options.defaults().withSelection(one)).solve().values();
    if (values.length == 0) {
      throw new IllegalArgumentException("matrix is empty");
    }
    return values[0];
  }
}
