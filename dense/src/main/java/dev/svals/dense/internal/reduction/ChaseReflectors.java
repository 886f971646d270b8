package dev.svals.dense.internal.reduction;

import static dev.svals.dense.internal.reduction.UnrolledChaseKernels.WIDTH;

import dev.svals.dense.internal.blas.Gemm;
import dev.svals.dense.internal.blas.Rows;
import dev.svals.dense.internal.householder.OrthogonalFactor;
import java.util.Arrays;

/**
 * The reflectors of one side of a {@link BulgeChase}, stored for the back-transformation. Those of
 * three sweeps at the same step are applied as one block, which fits the product kernel and is only
 * three rows longer.
 */
public final class ChaseReflectors implements OrthogonalFactor {
  private static final int BLOCK_SWEEPS = 3;
  private static final int HEIGHT = WIDTH + BLOCK_SWEEPS;

  /** This many sweeps take each step together, while its rows are in the cache. */
  private static final int GROUP = 16 * BLOCK_SWEEPS;

  /** For each sweep, the reflector of each step, with τ in place of its leading 1. */
  private final double[][] sweeps;

  /** Allocates workspace for the chase of a band of this order. */
  public ChaseReflectors(int order) {
    sweeps = new double[Rows.roundUp(Math.max(0, order - 2), BLOCK_SWEEPS)][];
    for (int s = 0; s < sweeps.length; s++) {
      sweeps[s] = new double[Rows.roundUp(Math.max(0, order - 1 - s), WIDTH)];
    }
  }

  /** Copies the reflector, as long as a panel and with a leading 1, of one step of a sweep. */
  public void store(int sweep, int step, double[] reflector, double tau) {
    System.arraycopy(reflector, 0, sweeps[sweep], step * WIDTH, WIDTH);
    sweeps[sweep][step * WIDTH] = tau;
  }

  /**
   * A reflector overlaps only those of later sweeps at the same and the previous step, which are
   * applied first.
   */
  @Override
  public void apply(double[][] x, int width) {
    double[][] v = new double[BLOCK_SWEEPS][HEIGHT];
    double[][] z = new double[BLOCK_SWEEPS][HEIGHT];
    double[][] y = Rows.allocate(BLOCK_SWEEPS, width);
    for (int end = sweeps.length; end > 0; end -= GROUP) {
      int first = Math.max(0, end - GROUP);
      for (int at = 0; at < sweeps[first].length; at += WIDTH) {
        for (int s = end - BLOCK_SWEEPS; s >= first; s -= BLOCK_SWEEPS) {
          if (at < sweeps[s].length) {
            int top = s + 1 + at;
            formBlock(s, at, v, z);
            Gemm.reflect(x, top, v, z, y, width);
          }
        }
      }
    }
  }

  /** Finds V and Z such that the product of three reflectors is I + Z·Vᵀ. */
  private void formBlock(int firstSweep, int at, double[][] v, double[][] z) {
    for (int p = 0; p < BLOCK_SWEEPS; p++) {
      double[] reflectors = sweeps[firstSweep + p];
      double tau = at < reflectors.length ? reflectors[at] : 0;
      if (tau == 0) {
        Arrays.fill(z[p], 0);
        continue;
      }
      System.arraycopy(reflectors, at, v[p], p, WIDTH);
      v[p][p] = 1;
      double first = p > 0 ? dot(v[0], v[p]) : 0;
      double second = p > 1 ? dot(v[1], v[p]) : 0;
      for (int i = 0; i < HEIGHT; i++) {
        z[p][i] = -tau * (v[p][i] + (first * z[0][i] + second * z[1][i]));
      }
    }
  }

  private static double dot(double[] a, double[] b) {
    double s0 = 0;
    double s1 = 0;
    double s2 = 0;
    for (int i = HEIGHT - BLOCK_SWEEPS; i >= 0; i -= BLOCK_SWEEPS) {
      s0 += a[i] * b[i];
      s1 += a[i + 1] * b[i + 1];
      s2 += a[i + 2] * b[i + 2];
    }
    return s0 + s1 + s2;
  }
}
