package dev.svals.dense;

import jdk.incubator.vector.DoubleVector;
import jdk.incubator.vector.VectorSpecies;

/** The kernels on the Vector API, for a processor with fused multiply-add. */
final class VectorKernels implements Kernels {
  /** Four vectors must not be longer than a row of a tile. */
  static final VectorSpecies<Double> SPECIES =
      DoubleVector.SPECIES_PREFERRED.length() > 8
          ? DoubleVector.SPECIES_512
          : DoubleVector.SPECIES_PREFERRED;

  private static final int LANES = SPECIES.length();

  private VectorKernels() {}

  /** Declared to return the interface, so that a caller links without the vector module. */
  static Kernels create() {
    return LANES > 1 ? new VectorKernels() : new ScalarKernels();
  }

  @Override
  public void multiplyAdd(double[] a, int aAt, double[] b, int bAt, double[] c, int cAt) {
    if (4 * LANES == Tile.SIZE) {
      WideProduct.multiplyAdd(a, aAt, b, bAt, c, cAt);
    } else {
      NarrowProduct.multiplyAdd(a, aAt, b, bAt, c, cAt);
    }
  }

  @Override
  public void combine(Strip strip, double[] x, int xAt, int xStep, double[] w) {
    double[] data = strip.data;
    for (int j = 0; j < strip.width; j += 4 * LANES) {
      DoubleVector w0 = DoubleVector.zero(SPECIES);
      DoubleVector w1 = w0;
      DoubleVector w2 = w0;
      DoubleVector w3 = w0;
      for (int i = 0; i < strip.rows; i++) {
        int at = strip.at + i * strip.stride + j;
        DoubleVector factor = DoubleVector.broadcast(SPECIES, x[xAt + i * xStep]);
        w0 = factor.fma(DoubleVector.fromArray(SPECIES, data, at), w0);
        w1 = factor.fma(DoubleVector.fromArray(SPECIES, data, at + LANES), w1);
        w2 = factor.fma(DoubleVector.fromArray(SPECIES, data, at + 2 * LANES), w2);
        w3 = factor.fma(DoubleVector.fromArray(SPECIES, data, at + 3 * LANES), w3);
      }
      w0.add(DoubleVector.fromArray(SPECIES, w, j)).intoArray(w, j);
      w1.add(DoubleVector.fromArray(SPECIES, w, j + LANES)).intoArray(w, j + LANES);
      w2.add(DoubleVector.fromArray(SPECIES, w, j + 2 * LANES)).intoArray(w, j + 2 * LANES);
      w3.add(DoubleVector.fromArray(SPECIES, w, j + 3 * LANES)).intoArray(w, j + 3 * LANES);
    }
  }

  @Override
  public void update(Strip strip, double[] x, int xAt, int xStep, double[] w) {
    double[] data = strip.data;
    for (int j = 0; j < strip.width; j += 4 * LANES) {
      DoubleVector w0 = DoubleVector.fromArray(SPECIES, w, j);
      DoubleVector w1 = DoubleVector.fromArray(SPECIES, w, j + LANES);
      DoubleVector w2 = DoubleVector.fromArray(SPECIES, w, j + 2 * LANES);
      DoubleVector w3 = DoubleVector.fromArray(SPECIES, w, j + 3 * LANES);
      for (int i = 0; i < strip.rows; i++) {
        int at = strip.at + i * strip.stride + j;
        DoubleVector factor = DoubleVector.broadcast(SPECIES, x[xAt + i * xStep]);
        DoubleVector r0 = factor.fma(w0, DoubleVector.fromArray(SPECIES, data, at));
        DoubleVector r1 = factor.fma(w1, DoubleVector.fromArray(SPECIES, data, at + LANES));
        DoubleVector r2 = factor.fma(w2, DoubleVector.fromArray(SPECIES, data, at + 2 * LANES));
        DoubleVector r3 = factor.fma(w3, DoubleVector.fromArray(SPECIES, data, at + 3 * LANES));
        r0.intoArray(data, at);
        r1.intoArray(data, at + LANES);
        r2.intoArray(data, at + 2 * LANES);
        r3.intoArray(data, at + 3 * LANES);
      }
    }
  }

  /** Sums the lanes itself: the order of {@code reduceLanes}, and so its bits, is not fixed. */
  @Override
  public void dot(Strip strip, double[] v, double[] x) {
    double[] data = strip.data;
    for (int i = 0; i < strip.rows; i++) {
      int at = strip.at + i * strip.stride;
      DoubleVector sum = DoubleVector.zero(SPECIES);
      for (int j = 0; j < Tile.SIZE; j += LANES) {
        sum =
            DoubleVector.fromArray(SPECIES, data, at + j)
                .fma(DoubleVector.fromArray(SPECIES, v, j), sum);
      }
      sum.intoArray(x, i * LANES);
    }
    for (int i = 0; i < strip.rows; i++) {
      double sum = x[i * LANES];
      for (int lane = 1; lane < LANES; lane++) {
        sum += x[i * LANES + lane];
      }
      x[i] = sum;
    }
  }
}
