package dev.svals.dense.internal.band;

import static dev.svals.dense.internal.band.PanelKernels.STRIDE;
import static jdk.incubator.vector.DoubleVector.broadcast;
import static jdk.incubator.vector.DoubleVector.fromArray;

import jdk.incubator.vector.DoubleVector;
import jdk.incubator.vector.VectorSpecies;

/**
 * The twins of two {@link PanelKernels} in the Vector API, for whole blocks. A row is three vectors
 * of AVX-512. A·v has no twin, as lanes would add its terms in another order.
 */
final class VectorKernels {
  private static final VectorSpecies<Double> SPECIES = DoubleVector.SPECIES_512;
  private static final int LANES = 8;

  private VectorKernels() {}

  /** Sets y = factor·Aᵀ·u. */
  static void vectorTimes(double[] band, int at, double[] u, double factor, double[] y) {
    DoubleVector s0 = DoubleVector.zero(SPECIES);
    DoubleVector s1 = s0;
    DoubleVector s2 = s0;
    for (int i = u.length - 1; i >= 0; i--) {
      int row = at + i * STRIDE;
      DoubleVector entry = broadcast(SPECIES, u[i]);
      s0 = fromArray(SPECIES, band, row).fma(entry, s0);
      s1 = fromArray(SPECIES, band, row + LANES).fma(entry, s1);
      s2 = fromArray(SPECIES, band, row + 2 * LANES).fma(entry, s2);
    }
    DoubleVector factors = broadcast(SPECIES, factor);
    s0.mul(factors).intoArray(y, 0);
    s1.mul(factors).intoArray(y, LANES);
    s2.mul(factors).intoArray(y, 2 * LANES);
  }

  /** Adds x·vᵀ + u·yᵀ to A. */
  static void addTwo(double[] band, int at, double[] x, double[] v, double[] u, double[] y) {
    DoubleVector v0 = fromArray(SPECIES, v, 0);
    DoubleVector v1 = fromArray(SPECIES, v, LANES);
    DoubleVector v2 = fromArray(SPECIES, v, 2 * LANES);
    DoubleVector y0 = fromArray(SPECIES, y, 0);
    DoubleVector y1 = fromArray(SPECIES, y, LANES);
    DoubleVector y2 = fromArray(SPECIES, y, 2 * LANES);
    for (int i = 0; i < x.length; i++) {
      int row = at + i * STRIDE;
      DoubleVector xi = broadcast(SPECIES, x[i]);
      DoubleVector ui = broadcast(SPECIES, u[i]);
      DoubleVector a0 = fromArray(SPECIES, band, row);
      DoubleVector a1 = fromArray(SPECIES, band, row + LANES);
      DoubleVector a2 = fromArray(SPECIES, band, row + 2 * LANES);
      xi.fma(v0, ui.fma(y0, a0)).intoArray(band, row);
      xi.fma(v1, ui.fma(y1, a1)).intoArray(band, row + LANES);
      xi.fma(v2, ui.fma(y2, a2)).intoArray(band, row + 2 * LANES);
    }
  }
}
