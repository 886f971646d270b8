package dev.svals.dense.internal.band;

import static dev.svals.dense.internal.band.BandKernels.STRIDE;
import static dev.svals.dense.internal.band.BandKernels.WIDTH;

import dev.svals.dense.internal.kernels.Rows;
import dev.svals.dense.internal.reflectors.Householder;
import java.util.Arrays;

/**
 * One sweep of the {@link BulgeChase} on its way down the band. Each block takes the reflection
 * that the block before it found, and a new one from the other side, in a single update.
 */
final class Bulge {
  private final double[] band;

  /** The reflectors from the left and from the right, and their τ. */
  private final double[] u = new double[WIDTH];

  private final double[] v = new double[WIDTH];
  private double leftTau;
  private double rightTau;

  /** What the latest reflection leaves of its row or column. */
  private double beta;

  private final double[] x = new double[WIDTH];
  private final double[] y = new double[WIDTH];

  Bulge(double[] band) {
    this.band = band;
  }

  /** Clears a row right of its superdiagonal entry, which is at this index. */
  void start(int at) {
    Arrays.fill(y, 0);
    rightTau = reflector(at, 1, y, v);
    finishLine(at, 1);
  }

  /** Takes the diagonal block at this index, and clears its first column. */
  void passDiagonal(int at) {
    findRightChange(at);
    leftTau = reflector(at, STRIDE, x, u);
    findLeftChange(at);
    correct(y, -leftTau, u, x, v);
    addChanges(at);
    finishLine(at, STRIDE);
  }

  /** Takes the block right of the diagonal one, and clears its first row. */
  void passBeside(int at) {
    findLeftChange(at);
    rightTau = reflector(at, 1, y, v);
    findRightChange(at);
    correct(x, -rightTau, v, y, u);
    addChanges(at);
    finishLine(at, 1);
  }

  /** Keeps the two reflections that the latest diagonal block took. */
  void keep(ChaseReflectors lefts, ChaseReflectors rights, int sweep, int step) {
    lefts.keep(sweep, step, u, leftTau);
    rights.keep(sweep, step, v, rightTau);
  }

  /** Finds the x for which the right reflection adds x·vᵀ to a block. */
  private void findRightChange(int at) {
    for (int i = 0; i < WIDTH; i += BandKernels.SUMS) {
      BandKernels.timesVector(band, at, i, v, -rightTau, x);
    }
  }

  /** Finds the y for which the left reflection adds u·yᵀ. */
  private void findLeftChange(int at) {
    for (int j = 0; j < WIDTH; j += BandKernels.SUMS) {
      BandKernels.vectorTimes(band, at, j, u, -leftTau, y);
    }
  }

  private void addChanges(int at) {
    for (int i = 0; i < WIDTH; i += BandKernels.UPDATES) {
      BandKernels.addTwo(band, at, i, x, v, u, y);
    }
  }

  /** Finds the reflector of the entries from an index on, plus a change to them. Returns τ. */
  private double reflector(int at, int step, double[] change, double[] w) {
    double squares = 0;
    for (int j = WIDTH - 1; j > 0; j--) {
      w[j] = Rows.flushed(band[at + j * step] + change[j]);
      squares += w[j] * w[j];
    }
    double alpha = band[at] + change[0];
    boolean needed = !Householder.isNegligible(squares);
    beta = needed ? Householder.beta(alpha, squares) : alpha;
    double scale = needed ? 1 / (alpha - beta) : 0;
    w[0] = 1;
    for (int j = 1; j < WIDTH; j++) {
      w[j] *= scale;
    }
    return needed ? (beta - alpha) / beta : 0;
  }

  /** Lets the second reflection see the change of the first: adds factor·(a·b)·c. */
  private static void correct(double[] target, double factor, double[] a, double[] b, double[] c) {
    double sum = 0;
    for (int j = WIDTH - 1; j >= 0; j--) {
      sum += a[j] * b[j];
    }
    sum *= factor;
    for (int j = 0; j < WIDTH; j++) {
      target[j] += sum * c[j];
    }
  }

  /** Writes (β, 0) over the entries that were reflected. */
  private void finishLine(int at, int step) {
    band[at] = Rows.flushed(beta);
    for (int j = 1; j < WIDTH; j++) {
      band[at + j * step] = 0;
    }
  }
}
