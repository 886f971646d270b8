package dev.svals.dense.internal.blas;

import static jdk.incubator.vector.DoubleVector.broadcast;
import static jdk.incubator.vector.DoubleVector.fromArray;

import jdk.incubator.vector.DoubleVector;
import jdk.incubator.vector.VectorSpecies;

/**
 * The DGEMM micro-kernel of {@link TiledGemm}: six rows by three vectors of sums, which stay in
 * registers while all their terms are added. It needs the 32 registers of AVX-512.
 */
final class VectorTile {
  static final int LANES = 8;
  static final int HEIGHT = 6;
  static final int WIDTH = 3 * LANES;

  private static final VectorSpecies<Double> SPECIES = DoubleVector.SPECIES_512;

  private VectorTile() {}

  /**
   * Adds Σ_k x[i + r][at + k]·b[k][j + s] to c[i + r][j + s], for k from end − 1 down to start.
   *
   * @param apart whether the terms are summed from zero, and not from the entry of c
   */
  // Vectors that were passed to a helper might be boxed.
  @SuppressWarnings({"checkstyle:ParameterNumber", "checkstyle:MethodLength"})
  static void add(
      double[][] c,
      int i,
      int j,
      double[][] x,
      int at,
      double[][] b,
      int start,
      int end,
      boolean apart) {
    double[] c0 = c[i];
    double[] c1 = c[i + 1];
    double[] c2 = c[i + 2];
    double[] c3 = c[i + 3];
    double[] c4 = c[i + 4];
    double[] c5 = c[i + 5];
    double[] x0 = x[i];
    double[] x1 = x[i + 1];
    double[] x2 = x[i + 2];
    double[] x3 = x[i + 3];
    double[] x4 = x[i + 4];
    double[] x5 = x[i + 5];
    DoubleVector zero = DoubleVector.zero(SPECIES);
    DoubleVector s00 = zero;
    DoubleVector s01 = zero;
    DoubleVector s02 = zero;
    DoubleVector s10 = zero;
    DoubleVector s11 = zero;
    DoubleVector s12 = zero;
    DoubleVector s20 = zero;
    DoubleVector s21 = zero;
    DoubleVector s22 = zero;
    DoubleVector s30 = zero;
    DoubleVector s31 = zero;
    DoubleVector s32 = zero;
    DoubleVector s40 = zero;
    DoubleVector s41 = zero;
    DoubleVector s42 = zero;
    DoubleVector s50 = zero;
    DoubleVector s51 = zero;
    DoubleVector s52 = zero;
    if (!apart) {
      s00 = fromArray(SPECIES, c0, j);
      s01 = fromArray(SPECIES, c0, j + LANES);
      s02 = fromArray(SPECIES, c0, j + 2 * LANES);
      s10 = fromArray(SPECIES, c1, j);
      s11 = fromArray(SPECIES, c1, j + LANES);
      s12 = fromArray(SPECIES, c1, j + 2 * LANES);
      s20 = fromArray(SPECIES, c2, j);
      s21 = fromArray(SPECIES, c2, j + LANES);
      s22 = fromArray(SPECIES, c2, j + 2 * LANES);
      s30 = fromArray(SPECIES, c3, j);
      s31 = fromArray(SPECIES, c3, j + LANES);
      s32 = fromArray(SPECIES, c3, j + 2 * LANES);
      s40 = fromArray(SPECIES, c4, j);
      s41 = fromArray(SPECIES, c4, j + LANES);
      s42 = fromArray(SPECIES, c4, j + 2 * LANES);
      s50 = fromArray(SPECIES, c5, j);
      s51 = fromArray(SPECIES, c5, j + LANES);
      s52 = fromArray(SPECIES, c5, j + 2 * LANES);
    }
    for (int k = end - 1; k >= start; k--) {
      double[] row = b[k];
      DoubleVector b0 = fromArray(SPECIES, row, j);
      DoubleVector b1 = fromArray(SPECIES, row, j + LANES);
      DoubleVector b2 = fromArray(SPECIES, row, j + 2 * LANES);
      DoubleVector f0 = broadcast(SPECIES, x0[at + k]);
      s00 = f0.fma(b0, s00);
      s01 = f0.fma(b1, s01);
      s02 = f0.fma(b2, s02);
      DoubleVector f1 = broadcast(SPECIES, x1[at + k]);
      s10 = f1.fma(b0, s10);
      s11 = f1.fma(b1, s11);
      s12 = f1.fma(b2, s12);
      DoubleVector f2 = broadcast(SPECIES, x2[at + k]);
      s20 = f2.fma(b0, s20);
      s21 = f2.fma(b1, s21);
      s22 = f2.fma(b2, s22);
      DoubleVector f3 = broadcast(SPECIES, x3[at + k]);
      s30 = f3.fma(b0, s30);
      s31 = f3.fma(b1, s31);
      s32 = f3.fma(b2, s32);
      DoubleVector f4 = broadcast(SPECIES, x4[at + k]);
      s40 = f4.fma(b0, s40);
      s41 = f4.fma(b1, s41);
      s42 = f4.fma(b2, s42);
      DoubleVector f5 = broadcast(SPECIES, x5[at + k]);
      s50 = f5.fma(b0, s50);
      s51 = f5.fma(b1, s51);
      s52 = f5.fma(b2, s52);
    }
    if (apart) {
      s00 = fromArray(SPECIES, c0, j).add(s00);
      s01 = fromArray(SPECIES, c0, j + LANES).add(s01);
      s02 = fromArray(SPECIES, c0, j + 2 * LANES).add(s02);
      s10 = fromArray(SPECIES, c1, j).add(s10);
      s11 = fromArray(SPECIES, c1, j + LANES).add(s11);
      s12 = fromArray(SPECIES, c1, j + 2 * LANES).add(s12);
      s20 = fromArray(SPECIES, c2, j).add(s20);
      s21 = fromArray(SPECIES, c2, j + LANES).add(s21);
      s22 = fromArray(SPECIES, c2, j + 2 * LANES).add(s22);
      s30 = fromArray(SPECIES, c3, j).add(s30);
      s31 = fromArray(SPECIES, c3, j + LANES).add(s31);
      s32 = fromArray(SPECIES, c3, j + 2 * LANES).add(s32);
      s40 = fromArray(SPECIES, c4, j).add(s40);
      s41 = fromArray(SPECIES, c4, j + LANES).add(s41);
      s42 = fromArray(SPECIES, c4, j + 2 * LANES).add(s42);
      s50 = fromArray(SPECIES, c5, j).add(s50);
      s51 = fromArray(SPECIES, c5, j + LANES).add(s51);
      s52 = fromArray(SPECIES, c5, j + 2 * LANES).add(s52);
    }
    s00.intoArray(c0, j);
    s01.intoArray(c0, j + LANES);
    s02.intoArray(c0, j + 2 * LANES);
    s10.intoArray(c1, j);
    s11.intoArray(c1, j + LANES);
    s12.intoArray(c1, j + 2 * LANES);
    s20.intoArray(c2, j);
    s21.intoArray(c2, j + LANES);
    s22.intoArray(c2, j + 2 * LANES);
    s30.intoArray(c3, j);
    s31.intoArray(c3, j + LANES);
    s32.intoArray(c3, j + 2 * LANES);
    s40.intoArray(c4, j);
    s41.intoArray(c4, j + LANES);
    s42.intoArray(c4, j + 2 * LANES);
    s50.intoArray(c5, j);
    s51.intoArray(c5, j + LANES);
    s52.intoArray(c5, j + 2 * LANES);
  }
}
