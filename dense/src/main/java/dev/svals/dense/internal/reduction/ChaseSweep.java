package dev.svals.dense.internal.reduction;

import dev.svals.dense.internal.blas.Norms;
import dev.svals.dense.internal.blas.Rows;
import dev.svals.dense.internal.householder.Householder;
import java.util.Arrays;

/**
 * One sweep of the {@link BulgeChase}. Each block takes the reflector that the block before it
 * found, and a new one from the other side, in a single update.
 */
final class ChaseSweep {
  private final double[] band;
  private final int width;
  private final int stride;
  private final ChaseKernels kernels;

  /** The reflectors from the left and from the right, and their τ. */
  private final double[] u;

  private final double[] v;
  private double leftTau;
  private double rightTau;

  /** The entry β that the latest reflector leaves at the head of its row or column. */
  private double beta;

  private final double[] x;
  private final double[] y;

  ChaseSweep(double[] band, int width) {
    this.band = band;
    this.width = width;
    stride = ChaseKernels.stride(width);
    kernels = new ChaseKernels(band, width);
    u = new double[width];
    v = new double[width];
    x = new double[width];
    y = new double[width];
  }

  /** Clears a row right of its superdiagonal entry, which is at this index. */
  void start(int at) {
    Arrays.fill(y, 0);
    rightTau = reflector(at, 1, y, v);
    writeBeta(at, 1);
  }

  /** Takes the diagonal block at this index, and clears its first column. */
  void passDiagonal(int at) {
    kernels.timesVector(at, v, -rightTau, x);
    leftTau = reflector(at, stride, x, u);
    kernels.vectorTimes(at, u, -leftTau, y);
    correct(y, -leftTau, u, x, v);
    kernels.addTwo(at, x, v, u, y);
    writeBeta(at, stride);
  }

  /** Takes the block right of the diagonal one, and clears its first row. */
  void passOffDiagonal(int at) {
    kernels.vectorTimes(at, u, -leftTau, y);
    rightTau = reflector(at, 1, y, v);
    kernels.timesVector(at, v, -rightTau, x);
    correct(x, -rightTau, v, y, u);
    kernels.addTwo(at, x, v, u, y);
    writeBeta(at, 1);
  }

  /** Stores the two reflectors of the latest diagonal block. */
  void store(ChaseReflectors lefts, ChaseReflectors rights, int sweep, int step) {
    lefts.store(sweep, step, u, leftTau);
    rights.store(sweep, step, v, rightTau);
  }

  /** Finds the reflector of the entries from an index on, plus a change to them. Returns τ. */
  private double reflector(int at, int step, double[] change, double[] w) {
    double squares = 0;
    for (int j = width - 1; j > 0; j--) {
      w[j] = Rows.flushed(band[at + j * step] + change[j]);
      squares += w[j] * w[j];
    }
    double alpha = band[at] + change[0];
    boolean needed = !Norms.isNegligible(squares);
    beta = needed ? Householder.beta(alpha, squares) : alpha;
    double scale = needed ? 1 / (alpha - beta) : 0;
    w[0] = 1;
    for (int j = 1; j < width; j++) {
      w[j] *= scale;
    }
    return needed ? (beta - alpha) / beta : 0;
  }

  /** Corrects the second update for the pending first: adds factor·(a·b)·c. */
  private void correct(double[] target, double factor, double[] a, double[] b, double[] c) {
    double sum = 0;
    for (int j = width - 1; j >= 0; j--) {
      sum += a[j] * b[j];
    }
    sum *= factor;
    for (int j = 0; j < width; j++) {
      target[j] += sum * c[j];
    }
  }

  /** Writes (β, 0) over the entries that were reflected. */
  private void writeBeta(int at, int step) {
    band[at] = Rows.flushed(beta);
    for (int j = 1; j < width; j++) {
      band[at + j * step] = 0;
    }
  }
}
