package dev.svals.solver.internal.counting;

import jdk.incubator.vector.DoubleVector;
import jdk.incubator.vector.VectorSpecies;

/** {@link ScalarCounts} with a shift in each lane. It gives the same bits. */
final class VectorCounts {
  private static final VectorSpecies<Double> SPECIES = DoubleVector.SPECIES_PREFERRED;
  private static final int LANES = SPECIES.length();
  private static final DoubleVector ZERO = DoubleVector.zero(SPECIES);
  private static final DoubleVector ONE = DoubleVector.broadcast(SPECIES, 1.0);

  private VectorCounts() {}

  static void count(ScaledSquares array, CountBatch batch) {
    for (int i = 0; i < array.q.length; i++) {
      countRow(array.q[i], array.e[i], batch);
    }
  }

  /** Needs a processor with fused multiply-add. */
  static void countPrecisely(ScaledSquares array, CountBatch batch) {
    for (int i = 0; i < array.q.length; i++) {
      countRowPrecisely(array, i, batch);
    }
  }

  private static void countRow(double q, double e, CountBatch batch) {
    double nudge = ScaledSquares.nudge(q);
    for (int j = 0; j < batch.size; j += LANES) {
      DoubleVector s = DoubleVector.fromArray(SPECIES, batch.s, j);
      DoubleVector d =
          s.add(DoubleVector.broadcast(SPECIES, q)).add(DoubleVector.broadcast(SPECIES, nudge));
      s.div(d)
          .mul(DoubleVector.broadcast(SPECIES, e))
          .sub(DoubleVector.fromArray(SPECIES, batch.shift, j))
          .intoArray(batch.s, j);
      DoubleVector count = DoubleVector.fromArray(SPECIES, batch.count, j);
      count.blend(count.add(ONE), d.lt(ZERO)).intoArray(batch.count, j);
    }
  }

  /** No vector is passed to a method of ours that C2 might not inline, for that would box it. */
  private static void countRowPrecisely(ScaledSquares array, int i, CountBatch batch) {
    DoubleVector q = DoubleVector.broadcast(SPECIES, array.q[i]);
    DoubleVector e = DoubleVector.broadcast(SPECIES, array.e[i]);
    DoubleVector nudge = DoubleVector.broadcast(SPECIES, ScaledSquares.nudge(array.q[i]));
    for (int j = 0; j < batch.size; j += LANES) {
      DoubleVector s = DoubleVector.fromArray(SPECIES, batch.s, j);
      DoubleVector sLow = DoubleVector.fromArray(SPECIES, batch.sLow, j);
      // D = q + s
      DoubleVector sum = q.add(s);
      DoubleVector part = sum.sub(q);
      DoubleVector rest =
          q.sub(sum.sub(part))
              .add(s.sub(part))
              .add(DoubleVector.broadcast(SPECIES, array.qLow[i]).add(sLow));
      DoubleVector d = sum.add(rest);
      DoubleVector dLow = rest.sub(d.sub(sum));
      d = d.blend(nudge, d.abs().lt(nudge));
      // t = s/D
      DoubleVector inverse = ONE.div(d);
      DoubleVector t = s.mul(inverse);
      DoubleVector tLow = t.neg().fma(d, s).add(sLow.sub(t.mul(dLow))).mul(inverse);
      // s = e·t − μ
      DoubleVector product = e.mul(t);
      DoubleVector productLow =
          e.fma(t, product.neg())
              .add(e.mul(tLow).add(DoubleVector.broadcast(SPECIES, array.eLow[i]).mul(t)));
      DoubleVector shift = DoubleVector.fromArray(SPECIES, batch.shift, j);
      DoubleVector next = product.sub(shift);
      DoubleVector taken = next.sub(product);
      DoubleVector nextLow =
          product
              .sub(next.sub(taken))
              .sub(shift.add(taken))
              .add(productLow.sub(DoubleVector.fromArray(SPECIES, batch.shiftLow, j)));
      DoubleVector high = next.add(nextLow);
      high.intoArray(batch.s, j);
      nextLow.sub(high.sub(next)).intoArray(batch.sLow, j);
      DoubleVector term = DoubleVector.fromArray(SPECIES, batch.slope, j).mul(inverse);
      DoubleVector.fromArray(SPECIES, batch.trace, j).add(term).intoArray(batch.trace, j);
      term.mul(q.mul(inverse)).mul(e).add(ONE).intoArray(batch.slope, j);
      DoubleVector count = DoubleVector.fromArray(SPECIES, batch.count, j);
      count.blend(count.add(ONE), d.lt(ZERO)).intoArray(batch.count, j);
    }
  }
}
