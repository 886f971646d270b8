package dev.svals.solver.internal.iteration;

import dev.svals.solver.internal.qd.ActiveBlock;
import dev.svals.solver.internal.qd.ShiftSource;

/**
 * The d-deflation of Li, Gu and Parlett: it removes a value that has converged in the middle of a
 * block, and that sweeps would bring to the last row only slowly.
 */
public final class DDeflation {
  private DDeflation() {}

  /**
   * Runs an unshifted sweep in which the first d within the tolerance becomes 0. That changes one
   * diagonal entry of BBᵀ by d, and leaves the last q zero. Returns false, with the block as it
   * was, if no d is.
   */
  public static boolean deflate(ActiveBlock block) {
    double[] q = block.q;
    double[] e = block.e;
    double tolerance = block.tolerance(0);
    int last = block.end - 1;
    int i = block.start;
    for (double d = q[i]; d > tolerance; i++) {
      if (i == last) {
        return false;
      }
      double sum = d + e[i];
      double t = q[i + 1] / sum;
      block.nextQ[i] = sum;
      block.nextE[i] = e[i] * t;
      d *= t;
    }
    System.arraycopy(e, i, block.nextQ, i, last - i);
    System.arraycopy(q, i + 1, block.nextE, i, last - i);
    block.trace(0, ShiftSource.ZERO, 1, true);
    block.accept(0, 1);
    block.deflate(0);
    absorbLastColumn(block, tolerance);
    return true;
  }

  /**
   * Chases the e that is left beside the last row upward, as x, until x is a negligible change of
   * BBᵀ's diagonal.
   */
  private static void absorbLastColumn(ActiveBlock block, double tolerance) {
    double[] q = block.q;
    double[] e = block.e;
    int j = block.end - 1;
    double x = e[j];
    for (; j > block.start && x > tolerance; j--) {
      double sum = q[j] + x;
      double r = e[j - 1] / sum;
      e[j - 1] = r * q[j];
      x *= r;
      q[j] = sum;
    }
    if (j == block.start) {
      q[j] += x;
    }
  }
}
