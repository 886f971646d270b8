package dev.svals.dense;

import jdk.incubator.vector.DoubleVector;
import jdk.incubator.vector.VectorSpecies;

/** The tile product for 32 registers of 8 lanes: 4 rows by 4 vectors of sums at a time. */
final class WideProduct {
  private static final VectorSpecies<Double> SPECIES = VectorKernels.SPECIES;
  private static final int LANES = SPECIES.length();
  private static final int SIZE = Tile.SIZE;

  private WideProduct() {}

  /** As {@link Kernels#multiplyAdd}. */
  static void multiplyAdd(double[] a, int aAt, double[] b, int bAt, double[] c, int cAt) {
    for (int i = 0; i < Tile.AREA; i += 4 * SIZE) {
      block(a, aAt + i, b, bAt, c, cAt + i);
    }
  }

  private static void block(double[] a, int aAt, double[] b, int bAt, double[] c, int cAt) {
    DoubleVector c00 = DoubleVector.zero(SPECIES);
    DoubleVector c01 = c00;
    DoubleVector c02 = c00;
    DoubleVector c03 = c00;
    DoubleVector c10 = c00;
    DoubleVector c11 = c00;
    DoubleVector c12 = c00;
    DoubleVector c13 = c00;
    DoubleVector c20 = c00;
    DoubleVector c21 = c00;
    DoubleVector c22 = c00;
    DoubleVector c23 = c00;
    DoubleVector c30 = c00;
    DoubleVector c31 = c00;
    DoubleVector c32 = c00;
    DoubleVector c33 = c00;
    for (int k = 0; k < SIZE; k++) {
      DoubleVector b0 = DoubleVector.fromArray(SPECIES, b, bAt + k * SIZE);
      DoubleVector b1 = DoubleVector.fromArray(SPECIES, b, bAt + k * SIZE + LANES);
      DoubleVector b2 = DoubleVector.fromArray(SPECIES, b, bAt + k * SIZE + 2 * LANES);
      DoubleVector b3 = DoubleVector.fromArray(SPECIES, b, bAt + k * SIZE + 3 * LANES);
      DoubleVector a0 = DoubleVector.broadcast(SPECIES, a[aAt + k]);
      c00 = a0.fma(b0, c00);
      c01 = a0.fma(b1, c01);
      c02 = a0.fma(b2, c02);
      c03 = a0.fma(b3, c03);
      DoubleVector a1 = DoubleVector.broadcast(SPECIES, a[aAt + k + SIZE]);
      c10 = a1.fma(b0, c10);
      c11 = a1.fma(b1, c11);
      c12 = a1.fma(b2, c12);
      c13 = a1.fma(b3, c13);
      DoubleVector a2 = DoubleVector.broadcast(SPECIES, a[aAt + k + 2 * SIZE]);
      c20 = a2.fma(b0, c20);
      c21 = a2.fma(b1, c21);
      c22 = a2.fma(b2, c22);
      c23 = a2.fma(b3, c23);
      DoubleVector a3 = DoubleVector.broadcast(SPECIES, a[aAt + k + 3 * SIZE]);
      c30 = a3.fma(b0, c30);
      c31 = a3.fma(b1, c31);
      c32 = a3.fma(b2, c32);
      c33 = a3.fma(b3, c33);
    }
    c00.add(DoubleVector.fromArray(SPECIES, c, cAt)).intoArray(c, cAt);
    c01.add(DoubleVector.fromArray(SPECIES, c, cAt + LANES)).intoArray(c, cAt + LANES);
    c02.add(DoubleVector.fromArray(SPECIES, c, cAt + 2 * LANES)).intoArray(c, cAt + 2 * LANES);
    c03.add(DoubleVector.fromArray(SPECIES, c, cAt + 3 * LANES)).intoArray(c, cAt + 3 * LANES);
    c10.add(DoubleVector.fromArray(SPECIES, c, cAt + SIZE)).intoArray(c, cAt + SIZE);
    c11.add(DoubleVector.fromArray(SPECIES, c, cAt + SIZE + LANES))
        .intoArray(c, cAt + SIZE + LANES);
    c12.add(DoubleVector.fromArray(SPECIES, c, cAt + SIZE + 2 * LANES))
        .intoArray(c, cAt + SIZE + 2 * LANES);
    c13.add(DoubleVector.fromArray(SPECIES, c, cAt + SIZE + 3 * LANES))
        .intoArray(c, cAt + SIZE + 3 * LANES);
    c20.add(DoubleVector.fromArray(SPECIES, c, cAt + 2 * SIZE)).intoArray(c, cAt + 2 * SIZE);
    c21.add(DoubleVector.fromArray(SPECIES, c, cAt + 2 * SIZE + LANES))
        .intoArray(c, cAt + 2 * SIZE + LANES);
    c22.add(DoubleVector.fromArray(SPECIES, c, cAt + 2 * SIZE + 2 * LANES))
        .intoArray(c, cAt + 2 * SIZE + 2 * LANES);
    c23.add(DoubleVector.fromArray(SPECIES, c, cAt + 2 * SIZE + 3 * LANES))
        .intoArray(c, cAt + 2 * SIZE + 3 * LANES);
    c30.add(DoubleVector.fromArray(SPECIES, c, cAt + 3 * SIZE)).intoArray(c, cAt + 3 * SIZE);
    c31.add(DoubleVector.fromArray(SPECIES, c, cAt + 3 * SIZE + LANES))
        .intoArray(c, cAt + 3 * SIZE + LANES);
    c32.add(DoubleVector.fromArray(SPECIES, c, cAt + 3 * SIZE + 2 * LANES))
        .intoArray(c, cAt + 3 * SIZE + 2 * LANES);
    c33.add(DoubleVector.fromArray(SPECIES, c, cAt + 3 * SIZE + 3 * LANES))
        .intoArray(c, cAt + 3 * SIZE + 3 * LANES);
  }
}
