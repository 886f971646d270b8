package dev.svals.dense;

import jdk.incubator.vector.DoubleVector;
import jdk.incubator.vector.VectorSpecies;

/** The tile product for 16 registers of any width: 4 rows by 2 vectors of sums at a time. */
final class NarrowProduct {
  private static final VectorSpecies<Double> SPECIES = VectorKernels.SPECIES;
  private static final int LANES = SPECIES.length();
  private static final int SIZE = Tile.SIZE;

  private NarrowProduct() {}

  /** As {@link Kernels#multiplyAdd}. */
  static void multiplyAdd(double[] a, int aAt, double[] b, int bAt, double[] c, int cAt) {
    for (int i = 0; i < Tile.AREA; i += 4 * SIZE) {
      for (int j = 0; j < SIZE; j += 2 * LANES) {
        block(a, aAt + i, b, bAt + j, c, cAt + i + j);
      }
    }
  }

  private static void block(double[] a, int aAt, double[] b, int bAt, double[] c, int cAt) {
    DoubleVector c00 = DoubleVector.zero(SPECIES);
    DoubleVector c01 = c00;
    DoubleVector c10 = c00;
    DoubleVector c11 = c00;
    DoubleVector c20 = c00;
    DoubleVector c21 = c00;
    DoubleVector c30 = c00;
    DoubleVector c31 = c00;
    for (int k = 0; k < SIZE; k++) {
      DoubleVector b0 = DoubleVector.fromArray(SPECIES, b, bAt + k * SIZE);
      DoubleVector b1 = DoubleVector.fromArray(SPECIES, b, bAt + k * SIZE + LANES);
      DoubleVector a0 = DoubleVector.broadcast(SPECIES, a[aAt + k]);
      c00 = a0.fma(b0, c00);
      c01 = a0.fma(b1, c01);
      DoubleVector a1 = DoubleVector.broadcast(SPECIES, a[aAt + k + SIZE]);
      c10 = a1.fma(b0, c10);
      c11 = a1.fma(b1, c11);
      DoubleVector a2 = DoubleVector.broadcast(SPECIES, a[aAt + k + 2 * SIZE]);
      c20 = a2.fma(b0, c20);
      c21 = a2.fma(b1, c21);
      DoubleVector a3 = DoubleVector.broadcast(SPECIES, a[aAt + k + 3 * SIZE]);
      c30 = a3.fma(b0, c30);
      c31 = a3.fma(b1, c31);
    }
    c00.add(DoubleVector.fromArray(SPECIES, c, cAt)).intoArray(c, cAt);
    c01.add(DoubleVector.fromArray(SPECIES, c, cAt + LANES)).intoArray(c, cAt + LANES);
    c10.add(DoubleVector.fromArray(SPECIES, c, cAt + SIZE)).intoArray(c, cAt + SIZE);
    c11.add(DoubleVector.fromArray(SPECIES, c, cAt + SIZE + LANES))
        .intoArray(c, cAt + SIZE + LANES);
    c20.add(DoubleVector.fromArray(SPECIES, c, cAt + 2 * SIZE)).intoArray(c, cAt + 2 * SIZE);
    c21.add(DoubleVector.fromArray(SPECIES, c, cAt + 2 * SIZE + LANES))
        .intoArray(c, cAt + 2 * SIZE + LANES);
    c30.add(DoubleVector.fromArray(SPECIES, c, cAt + 3 * SIZE)).intoArray(c, cAt + 3 * SIZE);
    c31.add(DoubleVector.fromArray(SPECIES, c, cAt + 3 * SIZE + LANES))
        .intoArray(c, cAt + 3 * SIZE + LANES);
  }
}
