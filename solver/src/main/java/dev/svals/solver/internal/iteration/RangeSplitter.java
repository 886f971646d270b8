package dev.svals.solver.internal.iteration;

import dev.svals.bounds.internal.arithmetic.Wide;
import dev.svals.bounds.internal.entries.Entries;
import dev.svals.solver.internal.qd.Disorder;
import dev.svals.solver.internal.qd.Negligible;
import dev.svals.solver.internal.qd.QdArray;
import dev.svals.solver.internal.qd.Tally;
import dev.svals.solver.internal.qd.WaitingBlock;
import dev.svals.solver.internal.runtime.Span;
import dev.svals.solver.internal.runtime.ThreadTeam;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.SplittableRandom;

/**
 * Cuts a matrix of any range into blocks that doubles can carry, and scales each.
 *
 * <p>The qd array is held here with its exponents apart. A block whose eigenvalues are too far
 * apart, or that is singular, gets unshifted sweeps in that form. So wide a spectrum has wide gaps,
 * at which the sweeps soon split it. An ordinary matrix is read once and never swept.
 */
public final class RangeSplitter {
  /**
   * A block is tame when log₂(λ_max/λ_min) is at most this. Centred on 1, its J₂ stays below 2¹⁰⁰⁰
   * even when a shift has left only ε² of λ_min.
   */
  private static final int TAME_RANGE = 720;

  /** Dropping an e below 2⁻¹⁰⁶·d moves each σ by a relative ε/2 at most (Demmel and Kahan). */
  private static final int NEGLIGIBLE_PLACES = 107;

  /** The exponent of zero: below every other, with room to add two. */
  private static final long ZERO = Long.MIN_VALUE / 4;

  /** A larger term has enough bits above the last place to round fairly by itself. */
  private static final double DITHERED = 0x1p-40;

  private final SplittableRandom chance = new SplittableRandom(1);
  private final QdArray array;
  private final double[] q;
  private final double[] e;
  private final long[] qPower;
  private final long[] ePower;
  private final Deque<Span> untamed = new ArrayDeque<>();
  private final List<WaitingBlock> blocks = new ArrayList<>();
  private final Tally counts;

  /** Loads a matrix into an array. */
  public RangeSplitter(Entries matrix, QdArray array, Tally counts) {
    this.array = array;
    this.counts = counts;
    this.q = array.q;
    this.e = array.e;
    this.qPower = new long[q.length];
    this.ePower = new long[q.length];
    for (int i = 0; i < q.length; i++) {
      Wide diagonal = matrix.paddedQ(i);
      Wide link = matrix.paddedE(i);
      store(q, qPower, i, diagonal.high(), diagonal.exponent());
      store(e, ePower, i, link.high(), link.exponent());
    }
  }

  /** Leaves the array holding tame blocks, and returns those. */
  public List<WaitingBlock> split(ThreadTeam team) {
    survey(new Span(0, q.length), true);
    while (!untamed.isEmpty()) {
      team.checkpoint();
      Span rows = untamed.pop();
      sweep(rows);
      survey(rows, false);
    }
    return blocks;
  }

  /** Splits rows wherever an e is negligible, and files each piece. */
  private void survey(Span rows, boolean fresh) {
    int start = rows.from();
    long highest = ZERO;
    long lowest = -ZERO;
    double d = 0;
    long dPower = 0;
    for (int i = start; i < rows.to(); i++) {
      if (i == start) {
        d = q[i];
        dPower = qPower[i];
      } else {
        long sumPower = Math.max(dPower, ePower[i - 1]);
        d = d * q[i] / (at(d, dPower - sumPower) + at(e[i - 1], ePower[i - 1] - sumPower));
        dPower = power(d, dPower + qPower[i] - sumPower);
        d = mantissa(d);
      }
      highest = Math.max(highest, qPower[i]);
      lowest = Math.min(lowest, dPower);
      if (e[i] == 0 || ePower[i] < dPower - NEGLIGIBLE_PLACES) {
        Span piece = new Span(start, i + 1);
        e[i] = 0;
        ePower[i] = ZERO;
        counts.splits += i + 1 < rows.to() ? 1 : 0;
        file(piece, highest, lowest, fresh);
        start = i + 1;
        highest = ZERO;
        lowest = -ZERO;
      } else {
        highest = Math.max(highest, ePower[i]);
      }
    }
  }

  /** The largest entry is within 4 of λ_max, and the least d within n of λ_min. */
  private void file(Span rows, long highest, long lowest, boolean fresh) {
    if (rows.size() == 1) {
      long power = qPower[rows.from()];
      array.record(rows.from(), q[rows.from()] * (1 + (power & 1)), power & ~1L);
      counts.deflations++;
    } else if (highest - lowest <= TAME_RANGE) {
      long exponent = (highest + lowest) / 2 & ~1L;
      for (int i = rows.from(); i < rows.to(); i++) {
        q[i] = Wide.scale(q[i], qPower[i] - exponent);
        e[i] = Wide.scale(e[i], ePower[i] - exponent);
      }
      blocks.add(new WaitingBlock(rows, exponent, 0, 0, 0));
    } else {
      if (fresh && qPower[rows.from()] < qPower[rows.to() - 1]) {
        turnOver(rows);
      }
      if (!fresh && Disorder.isGentle(rows.size(), highest - lowest)) {
        array.distrustUpTo(1 / Disorder.RATIO, highest & ~1L);
      }
      untamed.push(rows);
    }
  }

  /** One unshifted dqds sweep over rows in which no e is zero. */
  private void sweep(Span rows) {
    int last = rows.to() - 1;
    double d = q[rows.from()];
    long dPower = qPower[rows.from()];
    for (int i = rows.from(); i < last; i++) {
      long sumPower = Math.max(dPower, ePower[i]);
      double sum = unbiasedSum(at(d, dPower - sumPower), at(e[i], ePower[i] - sumPower));
      double t = q[i + 1] / sum;
      long tPower = qPower[i + 1] - sumPower;
      store(q, qPower, i, sum, sumPower);
      store(e, ePower, i, e[i] * t, ePower[i] + tPower);
      dPower = power(d * t, dPower + tPower);
      d = mantissa(d * t);
    }
    store(q, qPower, last, d, dPower);
    counts.sweeps++;
    counts.passes++;
  }

  /**
   * Adds a mantissa and a number that may be far smaller. Plain rounding would drop the small one
   * in sweep after sweep, and the losses would add up; so it is rounded up or down by chance.
   */
  private double unbiasedSum(double a, double b) {
    double small = a < b ? a : b;
    double noise = small < DITHERED ? (chance.nextDouble() - 0.5) * Negligible.EPSILON : 0;
    return (a < b ? b : a) + (small == 0 ? 0 : small + noise);
  }

  private void turnOver(Span rows) {
    for (int i = rows.from(), j = rows.to() - 1; i < j; i++, j--) {
      swap(q, qPower, i, j);
      swap(e, ePower, i, j - 1);
    }
  }

  private static void swap(double[] mantissas, long[] powers, int i, int j) {
    double mantissa = mantissas[i];
    long power = powers[i];
    store(mantissas, powers, i, mantissas[j], powers[j]);
    store(mantissas, powers, j, mantissa, power);
  }

  private static void store(double[] mantissas, long[] powers, int i, double x, long power) {
    mantissas[i] = mantissa(x);
    powers[i] = power(x, power);
  }

  /** Returns a mantissa moved down by some places, or 0 where it cannot matter in a sum. */
  private static double at(double mantissa, long places) {
    return places < -NEGLIGIBLE_PLACES ? 0 : Wide.scale(mantissa, places);
  }

  private static double mantissa(double x) {
    return x == 0
        ? 0
        : Double.longBitsToDouble(
            (Double.doubleToRawLongBits(x) & ((1L << 52) - 1)) | (1023L << 52));
  }

  private static long power(double x, long power) {
    return x == 0 ? ZERO : power + Math.getExponent(x);
  }
}
