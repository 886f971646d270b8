package dev.svals.dense.internal.blas;

import dev.svals.core.internal.runtime.Platform;

/**
 * The 3 × 3 micro-kernel of {@link Gemm}: a plain loop that C2 vectorises, so it needs no flag and
 * compiles at once. JDK 17 vectorises no larger shape, and not always this one if it is inlined
 * into a caller's loop: the method must stay above C2's limit for that, 325 bytes of code.
 */
final class GemmKernel {
  private GemmKernel() {}

  /**
   * Three rows of c, from i on, gain multiples of three rows of b, from k on in steps of 1 or −1.
   * The factors are in three rows of x from p on, and in the columns from {@code at} on in the same
   * steps. Going forward, the rows of x belong to those of b; going backward, to those of c.
   */
  @SuppressWarnings("checkstyle:ParameterNumber") // Objects for them would be made in a hot loop.
  static void add(
      double[][] c,
      int i,
      double[][] b,
      int k,
      int step,
      double[][] x,
      int p,
      int at,
      int from,
      int to) {
    double[] c0 = c[i];
    double[] c1 = c[i + 1];
    double[] c2 = c[i + 2];
    double[] b0 = b[k];
    double[] b1 = b[k + step];
    double[] b2 = b[k + 2 * step];
    // Without a branch, which C2 would drop if it had not yet seen both directions.
    int backward = (1 - step) >> 1;
    int forward = 1 - backward;
    double x00 = x[p][at];
    double x01 = x[p + forward][at - backward];
    double x02 = x[p + 2 * forward][at - 2 * backward];
    double x10 = x[p + backward][at + forward];
    double x11 = x[p + 1][at + step];
    double x12 = x[p + 1 + forward][at + forward - 2 * backward];
    double x20 = x[p + 2 * backward][at + 2 * forward];
    double x21 = x[p + 1 + backward][at + 2 * forward - backward];
    double x22 = x[p + 2][at + 2 * step];
    if (Platform.HAS_FMA) {
      for (int j = from; j < to; j++) {
        double y0 = b0[j];
        double y1 = b1[j];
        double y2 = b2[j];
        c0[j] = Math.fma(x02, y2, Math.fma(x01, y1, Math.fma(x00, y0, c0[j])));
        c1[j] = Math.fma(x12, y2, Math.fma(x11, y1, Math.fma(x10, y0, c1[j])));
        c2[j] = Math.fma(x22, y2, Math.fma(x21, y1, Math.fma(x20, y0, c2[j])));
      }
    } else {
      Rows.addThree(c0, x00, b0, x01, b1, x02, b2, from, to);
      Rows.addThree(c1, x10, b0, x11, b1, x12, b2, from, to);
      Rows.addThree(c2, x20, b0, x21, b1, x22, b2, from, to);
    }
  }
}
