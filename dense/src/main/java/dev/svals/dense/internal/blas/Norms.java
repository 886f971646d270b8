package dev.svals.dense.internal.blas;

import dev.svals.core.internal.arithmetic.Wide;
import java.util.Arrays;

/** Euclidean norms without overflow or underflow (DNRM2). */
public final class Norms {
  private static final double NEGLIGIBLE_SQUARES = 0x1p-580;

  private Norms() {}

  /** Returns whether a vector with this sum of squares counts as zero in a matrix scaled to 1. */
  public static boolean isNegligible(double squares) {
    return squares < NEGLIGIBLE_SQUARES;
  }

  /** Returns the 2-norm of some entries, which overflows only if that norm does. */
  public static double of(double[] entries, int from, int to) {
    return wide(entries, from, to).toDouble();
  }

  /** Returns the 2-norm of some finite entries, whatever its size. */
  public static Wide wide(double[] entries, int from, int to) {
    int exponent = Math.max(Double.MIN_EXPONENT, Math.getExponent(Rows.largest(entries, from, to)));
    double[][] scaled = {Arrays.copyOfRange(entries, from, to)};
    Rows.scale(scaled[0], Wide.scale(1, -exponent), 0, to - from);
    double[] sum = new double[1];
    if (to > from) {
      Dots.of(scaled[0], scaled, 0, 1, 0, to - from, sum);
    }
    return Wide.of(Math.sqrt(sum[0])).scaled(exponent);
  }
}
