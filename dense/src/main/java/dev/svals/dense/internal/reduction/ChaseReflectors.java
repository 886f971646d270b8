package dev.svals.dense.internal.reduction;

import static dev.svals.dense.internal.reduction.UnrolledChaseKernels.WIDTH;

import dev.svals.dense.internal.blas.Gemm;
import dev.svals.dense.internal.blas.Rows;
import dev.svals.dense.internal.householder.OrthogonalFactor;
import java.util.Arrays;

/**
 * The reflections of a {@link BulgeChase} from one side. Those of three sweeps at the same step are
 * applied as one block, which fits the product kernel and is only three rows longer.
 */
public final class ChaseReflectors implements OrthogonalFactor {
  private static final int TRIO = 3;
  private static final int HEIGHT = WIDTH + TRIO;

  /** So many sweeps take each step together, while its rows are in the cache. */
  private static final int GROUP = 16 * TRIO;

  /** For each sweep, the reflector of each step, with τ in place of its leading 1. */
  private final double[][] sweeps;

  /** Makes room for the chase of a band of this order. */
  public ChaseReflectors(int order) {
    sweeps = new double[Rows.roundUp(Math.max(0, order - 2), TRIO)][];
    for (int s = 0; s < sweeps.length; s++) {
      sweeps[s] = new double[Rows.roundUp(Math.max(0, order - 1 - s), WIDTH)];
    }
  }

  /** Copies the reflector, as long as a panel and with a leading 1, of one step of a sweep. */
  public void keep(int sweep, int step, double[] reflector, double tau) {
    System.arraycopy(reflector, 0, sweeps[sweep], step * WIDTH, WIDTH);
    sweeps[sweep][step * WIDTH] = tau;
  }

  /** A reflection meets only later sweeps' at the same step and the one before, which go first. */
  @Override
  public void apply(double[][] x, int width) {
    double[][] v = new double[TRIO][HEIGHT];
    double[][] z = new double[TRIO][HEIGHT];
    double[][] y = Rows.allocate(TRIO, width);
    for (int end = sweeps.length; end > 0; end -= GROUP) {
      int first = Math.max(0, end - GROUP);
      for (int at = 0; at < sweeps[first].length; at += WIDTH) {
        for (int s = end - TRIO; s >= first; s -= TRIO) {
          if (at < sweeps[s].length) {
            int top = s + 1 + at;
            formBlock(s, at, v, z);
            Gemm.reflect(x, top, v, z, y, width);
          }
        }
      }
    }
  }

  /** Finds V and Z such that the product of three reflections is I + Z·Vᵀ. */
  private void formBlock(int firstSweep, int at, double[][] v, double[][] z) {
    for (int p = 0; p < TRIO; p++) {
      double[] kept = sweeps[firstSweep + p];
      double tau = at < kept.length ? kept[at] : 0;
      if (tau == 0) {
        Arrays.fill(z[p], 0);
        continue;
      }
      System.arraycopy(kept, at, v[p], p, WIDTH);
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
    for (int i = HEIGHT - TRIO; i >= 0; i -= TRIO) {
      s0 += a[i] * b[i];
      s1 += a[i + 1] * b[i + 1];
      s2 += a[i + 2] * b[i + 2];
    }
    return s0 + s1 + s2;
  }
}
