package dev.svals.solver.internal.sweeps;

import dev.svals.solver.internal.qd.ActiveBlock;
import jdk.incubator.vector.DoubleVector;
import jdk.incubator.vector.VectorMask;
import jdk.incubator.vector.VectorShuffle;
import jdk.incubator.vector.VectorSpecies;

/**
 * {@link ScalarPipeline} in every lane of a vector, each lane feeding the next: 16 or 32 sweeps in
 * about the time of one. It gives the same bits as the scalar passes run one after another.
 *
 * <p>The top lane reads the input and carries the shift; lane 0 writes the output. So a whole
 * vector can be stored at the output row, for later rows overwrite the other lanes.
 */
final class VectorPipeline {
  private static final VectorSpecies<Double> SPECIES = DoubleVector.SPECIES_PREFERRED;
  private static final int LANES = SPECIES.length();
  private static final int TOP = LANES - 1;
  private static final int SWEEPS = ScalarPipeline.SWEEPS * LANES;
  private static final VectorShuffle<Double> DOWN =
      VectorShuffle.fromOp(SPECIES, lane -> Math.min(lane + 1, TOP));
  private static final VectorMask<Double> TOP_LANE = VectorMask.fromLong(SPECIES, 1L << TOP);

  private VectorPipeline() {}

  static int sweeps() {
    return SWEEPS;
  }

  /** Sweeps a padded block into its next arrays. Returns false if the shift is too large. */
  static boolean pass(ActiveBlock block, double tau) {
    double[] q = block.q;
    double[] e = block.e;
    double[] low = block.low;
    double[] outQ = block.nextQ;
    double[] outE = block.nextE;
    DoubleVector zero = DoubleVector.zero(SPECIES);
    DoubleVector one = DoubleVector.broadcast(SPECIES, 1.0);
    DoubleVector shift = zero.blend(DoubleVector.broadcast(SPECIES, tau), TOP_LANE);
    DoubleVector least = shift.mul(DoubleVector.broadcast(SPECIES, 4.0));
    // Every sweep starts above the block, the first on this row, which leaves its shift as it is.
    int first = block.start - 1;
    DoubleVector b0 = one;
    DoubleVector b1 = one;
    DoubleVector b2 = one;
    DoubleVector b3 = one;
    DoubleVector c0 = zero;
    DoubleVector c1 = zero;
    DoubleVector c2 = zero;
    DoubleVector c3 = zero;
    DoubleVector e0 = zero;
    DoubleVector e1 = zero;
    DoubleVector e2 = zero;
    DoubleVector e3 = zero;
    for (int i = first, stop = block.end + SWEEPS - 1; i < stop; i++) {
      DoubleVector d0 = b0.add(c0);
      if (!zero.lt(d0).allTrue()) {
        return false;
      }
      DoubleVector w3 = c3.add(e3);
      DoubleVector q3 = b3.add(w3);
      DoubleVector low3 = w3.sub(q3.sub(b3));
      q3.intoArray(outQ, i + 1 - SWEEPS);
      low3.intoArray(low, i + 1 - SWEEPS);
      DoubleVector below =
          q3.rearrange(DOWN).blend(DoubleVector.fromArray(SPECIES, q, i + 1 - TOP), TOP_LANE);
      DoubleVector belowLow =
          low3.rearrange(DOWN).blend(DoubleVector.fromArray(SPECIES, low, i + 1 - TOP), TOP_LANE);

      DoubleVector w0 = c0.add(e0);
      DoubleVector q0 = b0.add(w0);
      DoubleVector low0 = w0.sub(q0.sub(b0));
      DoubleVector t0 = below.div(q0);
      DoubleVector out0 = e0.mul(t0);
      VectorMask<Double> apart0 = e0.lt(zero.blend(d0, least.lt(below)));
      b0 = d0.mul(t0).sub(shift).blend(below, apart0);
      c0 = zero.blend(belowLow.sub(shift).sub(out0), apart0);

      DoubleVector d1 = b1.add(c1);
      DoubleVector w1 = c1.add(e1);
      DoubleVector q1 = b1.add(w1);
      DoubleVector low1 = w1.sub(q1.sub(b1));
      DoubleVector t1 = q0.div(q1);
      DoubleVector out1 = e1.mul(t1);
      VectorMask<Double> apart1 = e1.lt(d1);
      b1 = d1.mul(t1).blend(q0, apart1);
      c1 = zero.blend(low0.sub(out1), apart1);
      e1 = out0;

      DoubleVector d2 = b2.add(c2);
      DoubleVector w2 = c2.add(e2);
      DoubleVector q2 = b2.add(w2);
      DoubleVector low2 = w2.sub(q2.sub(b2));
      DoubleVector t2 = q1.div(q2);
      DoubleVector out2 = e2.mul(t2);
      VectorMask<Double> apart2 = e2.lt(d2);
      b2 = d2.mul(t2).blend(q1, apart2);
      c2 = zero.blend(low1.sub(out2), apart2);
      e2 = out1;

      DoubleVector d3 = b3.add(c3);
      DoubleVector t3 = q2.div(q3);
      DoubleVector out3 = e3.mul(t3);
      VectorMask<Double> apart3 = e3.lt(d3);
      b3 = d3.mul(t3).blend(q2, apart3);
      c3 = zero.blend(low2.sub(out3), apart3);
      e3 = out2;

      out3.intoArray(outE, i + 1 - SWEEPS);
      e0 = out3.rearrange(DOWN).blend(DoubleVector.fromArray(SPECIES, e, i + 1 - TOP), TOP_LANE);
    }
    return true;
  }
}
