package dev.svals.dense.internal.complex;

import dev.svals.dense.internal.blas.Rows;
import dev.svals.dense.internal.reduction.ChaseReflectors;

/**
 * One sweep of the {@link ComplexBulgeChase}. Each block takes the reflector that the block before
 * it found, and a new one from the other side, in a single update.
 */
final class ComplexChaseSweep {
  private static final int WIDTH = ComplexChaseKernels.WIDTH;
  private static final int STRIDE = ComplexChaseKernels.STRIDE;
  private static final int IMAGINARY = ComplexChaseKernels.IMAGINARY;

  private final double[] band;
  private final ComplexHouseholder left = new ComplexHouseholder();
  private final ComplexHouseholder right = new ComplexHouseholder();

  /** The reflectors from the left and from the right. */
  private final double[] u = new double[2 * WIDTH];

  private final double[] v = new double[2 * WIDTH];
  private final double[] x = new double[2 * WIDTH];
  private final double[] y = new double[2 * WIDTH];
  private final double[] real = new double[2 * WIDTH];

  ComplexChaseSweep(double[] band) {
    this.band = band;
  }

  /** Clears a row right of its superdiagonal entry, which is at this index. */
  void start(int at) {
    find(right, at, 1, y, v);
    writeBeta(right, at, 1);
  }

  /** Takes the diagonal block at this index, and clears its first column. */
  void passDiagonal(int at) {
    timesV(at);
    find(left, at, STRIDE, x, u);
    timesU(at);
    correct(y, -left.tau, u, x, v);
    update(at);
    writeBeta(left, at, STRIDE);
  }

  /** Takes the block right of the diagonal one, and clears its first row. */
  void passOffDiagonal(int at) {
    timesU(at);
    find(right, at, 1, y, v);
    timesV(at);
    correct(x, -right.tau, v, y, u);
    update(at);
    writeBeta(right, at, 1);
  }

  /** Stores the two reflectors of the latest diagonal block. */
  void store(ChaseReflectors lefts, ChaseReflectors rights, int sweep, int step) {
    store(lefts, sweep, step, u, left.tau);
    store(rights, sweep, step, v, right.tau);
  }

  /** On split rows, w and i·w lie where two successive sweeps of a real chase have theirs. */
  private void store(ChaseReflectors side, int sweep, int step, double[] w, double tau) {
    for (int j = 0; j < WIDTH; j++) {
      real[2 * j] = w[j];
      real[2 * j + 1] = w[j + WIDTH];
    }
    side.store(2 * sweep + 1, step, real, tau);
    for (int j = 0; j < WIDTH; j++) {
      real[2 * j + 1] = j + 1 < WIDTH ? -w[j + 1 + WIDTH] : 0;
    }
    side.store(2 * sweep + 2, step, real, tau);
  }

  private void timesV(int at) {
    for (int i = 0; i < WIDTH; i += ComplexChaseKernels.SUMS) {
      ComplexChaseKernels.timesVector(band, at, i, v, -right.tau, x);
    }
  }

  private void timesU(int at) {
    for (int j = 0; j < WIDTH; j += ComplexChaseKernels.SUMS) {
      ComplexChaseKernels.vectorTimes(band, at, j, u, -left.tau, y);
    }
  }

  private void update(int at) {
    for (int i = 0; i < WIDTH; i += ComplexChaseKernels.UPDATES) {
      ComplexChaseKernels.addTwo(band, at, i, x, v, u, y);
    }
  }

  /** Finds the reflector w of the entries from an index on, plus a change to them. */
  private void find(ComplexHouseholder reflection, int at, int step, double[] change, double[] w) {
    double squares = 0;
    for (int j = WIDTH - 1; j > 0; j--) {
      double re = Rows.flushed(band[at + j * step] + change[j]);
      double im = Rows.flushed(band[at + j * step + IMAGINARY] + change[j + WIDTH]);
      w[j] = re;
      w[j + WIDTH] = im;
      squares += re * re + im * im;
    }
    reflection.find(band[at] + change[0], band[at + IMAGINARY] + change[WIDTH], squares);
    w[0] = 1;
    for (int j = 1; j < WIDTH; j++) {
      double re = w[j];
      double im = w[j + WIDTH];
      w[j] = reflection.scaleRe * re - reflection.scaleIm * im;
      w[j + WIDTH] = reflection.scaleRe * im + reflection.scaleIm * re;
    }
  }

  /** Corrects the second update for the pending first: adds factor·(aᴴ·b)·c. */
  private static void correct(double[] target, double factor, double[] a, double[] b, double[] c) {
    double re = 0;
    double im = 0;
    for (int j = WIDTH - 1; j >= 0; j--) {
      re += a[j] * b[j] + a[j + WIDTH] * b[j + WIDTH];
      im += a[j] * b[j + WIDTH] - a[j + WIDTH] * b[j];
    }
    re *= factor;
    im *= factor;
    for (int j = 0; j < WIDTH; j++) {
      target[j] += re * c[j] - im * c[j + WIDTH];
      target[j + WIDTH] += re * c[j + WIDTH] + im * c[j];
    }
  }

  /** Writes (β, 0) over the entries that were reflected. */
  private void writeBeta(ComplexHouseholder reflection, int at, int step) {
    band[at] = reflection.betaRe;
    band[at + IMAGINARY] = reflection.betaIm;
    for (int j = 1; j < WIDTH; j++) {
      band[at + j * step] = 0;
      band[at + j * step + IMAGINARY] = 0;
    }
  }
}
