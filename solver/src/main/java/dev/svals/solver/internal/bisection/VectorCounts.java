package dev.svals.solver.internal.bisection;

import jdk.incubator.vector.DoubleVector;
import jdk.incubator.vector.VectorSpecies;

/**
 * {@link PlainCounts} by the Vector API, with a whole row in one loop. It gives the same bits, and
 * needs FMA.
 */
final class VectorCounts {
  private static final VectorSpecies<Double> SPECIES = DoubleVector.SPECIES_PREFERRED;
  private static final int LANES = SPECIES.length();

  private VectorCounts() {}

  static void advance(CountBatch batch, CountMode mode) {
    if (mode == CountMode.DOUBLE_DOUBLE) {
      inDoubleDouble(batch);
    } else {
      inDouble(batch, mode == CountMode.DOUBLE_WITH_NEWTON);
    }
  }

  private static void inDouble(CountBatch batch, boolean newton) {
    DoubleVector one = DoubleVector.broadcast(SPECIES, 1.0);
    DoubleVector q = DoubleVector.broadcast(SPECIES, batch.q);
    DoubleVector e = DoubleVector.broadcast(SPECIES, batch.e);
    DoubleVector weight = DoubleVector.broadcast(SPECIES, batch.weight);
    DoubleVector perturbation = DoubleVector.broadcast(SPECIES, batch.perturbation());
    for (int j = 0; j < batch.size; j += LANES) {
      DoubleVector s = DoubleVector.fromArray(SPECIES, batch.s, j);
      DoubleVector d = q.add(s).add(perturbation);
      DoubleVector inverse = one.div(d);
      e.mul(s.mul(inverse))
          .sub(weight.mul(DoubleVector.fromArray(SPECIES, batch.shift, j)))
          .intoArray(batch.s, j);
      DoubleVector.fromArray(SPECIES, batch.signs, j)
          .add(d.abs().mul(inverse))
          .intoArray(batch.signs, j);
      if (newton) {
        DoubleVector term = DoubleVector.fromArray(SPECIES, batch.slope, j).mul(inverse);
        DoubleVector.fromArray(SPECIES, batch.trace, j).add(term).intoArray(batch.trace, j);
        term.mul(q.mul(inverse)).mul(e).add(weight).intoArray(batch.slope, j);
      }
    }
  }

  /** No vector is passed to a method of ours that C2 might not inline, for that would box it. */
  private static void inDoubleDouble(CountBatch batch) {
    DoubleVector q = DoubleVector.broadcast(SPECIES, batch.q);
    DoubleVector e = DoubleVector.broadcast(SPECIES, batch.e);
    DoubleVector factor = DoubleVector.broadcast(SPECIES, -batch.weight);
    DoubleVector perturbation = DoubleVector.broadcast(SPECIES, batch.perturbation());
    for (int j = 0; j < batch.size; j += LANES) {
      DoubleVector s = DoubleVector.fromArray(SPECIES, batch.s, j);
      DoubleVector sLow = DoubleVector.fromArray(SPECIES, batch.sLow, j);
      // D = q + s
      DoubleVector sum = q.add(s);
      DoubleVector part = sum.sub(q);
      DoubleVector rest =
          q.sub(sum.sub(part))
              .add(s.sub(part))
              .add(DoubleVector.broadcast(SPECIES, batch.qLow).add(sLow));
      DoubleVector d = sum.add(rest);
      DoubleVector dLow = rest.sub(d.sub(sum));
      d = d.add(perturbation);
      // t = s/D
      DoubleVector inverse = DoubleVector.broadcast(SPECIES, 1.0).div(d);
      DoubleVector t = s.mul(inverse);
      DoubleVector tLow = sLow.sub(t.mul(dLow)).sub(t.fma(d, s.neg())).mul(inverse);
      // s = e·t − μ
      DoubleVector product = e.mul(t);
      DoubleVector productLow =
          e.fma(t, product.neg())
              .add(e.mul(tLow).add(DoubleVector.broadcast(SPECIES, batch.eLow).mul(t)));
      DoubleVector taken = factor.mul(DoubleVector.fromArray(SPECIES, batch.shift, j));
      DoubleVector next = product.add(taken);
      DoubleVector takenPart = next.sub(product);
      DoubleVector nextLow =
          product
              .sub(next.sub(takenPart))
              .add(taken.sub(takenPart))
              .add(productLow.add(factor.mul(DoubleVector.fromArray(SPECIES, batch.shiftLow, j))));
      DoubleVector high = next.add(nextLow);
      high.intoArray(batch.s, j);
      nextLow.sub(high.sub(next)).intoArray(batch.sLow, j);
      DoubleVector term = DoubleVector.fromArray(SPECIES, batch.slope, j).mul(inverse);
      DoubleVector.fromArray(SPECIES, batch.trace, j).add(term).intoArray(batch.trace, j);
      term.mul(q.mul(inverse)).mul(e).sub(factor).intoArray(batch.slope, j);
      DoubleVector.fromArray(SPECIES, batch.signs, j)
          .add(d.abs().mul(inverse))
          .intoArray(batch.signs, j);
    }
  }
}
