package dev.svals.solver.internal.sweeps;

import dev.svals.solver.internal.qd.ActiveBlock;
import jdk.incubator.vector.DoubleVector;
import jdk.incubator.vector.VectorMask;
import jdk.incubator.vector.VectorShuffle;
import jdk.incubator.vector.VectorSpecies;

/**
 * {@link ScalarLoops} in every lane of a vector, each lane feeding the next: 16 or 32 sweeps in
 * about the time of one. They give the same bits as the scalar loops run one after another.
 *
 * <p>The top lane reads the input and carries the shift; lane 0 writes the output. So a whole
 * vector can be stored at the output row, for later rows overwrite the other lanes. Every sweep
 * starts on a row above the block.
 */
final class VectorLoops {
  private static final VectorSpecies<Double> SPECIES = DoubleVector.SPECIES_PREFERRED;
  private static final int TOP = SPECIES.length() - 1;
  private static final int LAG = Pipeline.STAGES * SPECIES.length() - 1;
  private static final VectorShuffle<Double> DOWN =
      VectorShuffle.fromOp(SPECIES, lane -> Math.min(lane + 1, TOP));
  private static final VectorMask<Double> TOP_LANE = VectorMask.fromLong(SPECIES, 1L << TOP);

  private VectorLoops() {}

  static boolean dqds(ActiveBlock block, double[] q, double[] e, double tau) {
    double[] outQ = block.nextQ;
    double[] outE = block.nextE;
    DoubleVector zero = DoubleVector.zero(SPECIES);
    DoubleVector shift = zero.blend(DoubleVector.broadcast(SPECIES, tau), TOP_LANE);
    DoubleVector d0 = DoubleVector.broadcast(SPECIES, 1.0);
    DoubleVector d1 = d0;
    DoubleVector d2 = d0;
    DoubleVector d3 = d0;
    DoubleVector e0 = zero;
    DoubleVector e1 = zero;
    DoubleVector e2 = zero;
    DoubleVector e3 = zero;
    for (int i = block.start - 1, stop = block.end + LAG; i < stop; i++) {
      if (!zero.lt(d0).allTrue()) {
        return false;
      }
      DoubleVector q0 = d0.add(e0);
      DoubleVector q1 = d1.add(e1);
      DoubleVector q2 = d2.add(e2);
      DoubleVector q3 = d3.add(e3);
      DoubleVector t3 = q2.div(q3);
      DoubleVector t0 =
          q3.rearrange(DOWN)
              .blend(DoubleVector.fromArray(SPECIES, q, i + 1 - TOP), TOP_LANE)
              .div(q0);
      DoubleVector t1 = q0.div(q1);
      DoubleVector t2 = q1.div(q2);
      DoubleVector out = e3.mul(t3);
      d0 = d0.mul(t0).sub(shift);
      d1 = d1.mul(t1);
      d2 = d2.mul(t2);
      d3 = d3.mul(t3);
      e3 = e2.mul(t2);
      e2 = e1.mul(t1);
      e1 = e0.mul(t0);
      e0 = out.rearrange(DOWN).blend(DoubleVector.fromArray(SPECIES, e, i + 1 - TOP), TOP_LANE);
      q3.intoArray(outQ, i - LAG);
      out.intoArray(outE, i - LAG);
    }
    return true;
  }

  static void lotkaVolterra(ActiveBlock block, double[] q, double[] e, double size) {
    double[] outQ = block.nextQ;
    double[] outE = block.nextE;
    DoubleVector one = DoubleVector.broadcast(SPECIES, 1.0);
    DoubleVector eta = DoubleVector.broadcast(SPECIES, size);
    DoubleVector u0 = one;
    DoubleVector u1 = one;
    DoubleVector u2 = one;
    DoubleVector u3 = one;
    DoubleVector e0 = DoubleVector.zero(SPECIES);
    DoubleVector e1 = e0;
    DoubleVector e2 = e0;
    DoubleVector e3 = e0;
    for (int i = block.start - 1, stop = block.end + LAG; i < stop; i++) {
      DoubleVector r3 = e3.div(u3.add(eta));
      DoubleVector r2 = e2.div(u2.add(eta));
      DoubleVector r1 = e1.div(u1.add(eta));
      DoubleVector r0 = e0.div(u0.add(eta));
      DoubleVector q3 = u3.mul(one.add(r3));
      u3 = u2.mul(one.add(r2)).div(one.add(r3));
      u2 = u1.mul(one.add(r1)).div(one.add(r2));
      u1 = u0.mul(one.add(r0)).div(one.add(r1));
      u0 =
          q3.rearrange(DOWN)
              .blend(DoubleVector.fromArray(SPECIES, q, i + 1 - TOP), TOP_LANE)
              .div(one.add(r0));
      DoubleVector out = r3.mul(u3.add(eta));
      e3 = r2.mul(u2.add(eta));
      e2 = r1.mul(u1.add(eta));
      e1 = r0.mul(u0.add(eta));
      e0 = out.rearrange(DOWN).blend(DoubleVector.fromArray(SPECIES, e, i + 1 - TOP), TOP_LANE);
      q3.intoArray(outQ, i - LAG);
      out.intoArray(outE, i - LAG);
    }
  }
}
