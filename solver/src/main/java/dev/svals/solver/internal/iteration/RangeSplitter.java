package dev.svals.solver.internal.iteration;

import static dev.svals.core.internal.arithmetic.Rounding.EPSILON;

import dev.svals.bounds.internal.entries.Entries;
import dev.svals.core.internal.arithmetic.Wide;
import dev.svals.core.internal.runtime.Span;
import dev.svals.core.internal.runtime.ThreadTeam;
import dev.svals.solver.internal.qd.ActiveBlock;
import dev.svals.solver.internal.qd.QdArray;
import dev.svals.solver.internal.qd.Segment;
import dev.svals.solver.internal.qd.Tally;
import dev.svals.solver.internal.qd.WaitingBlock;
import dev.svals.solver.internal.sweeps.Dqds;
import dev.svals.solver.internal.sweeps.Sweep;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import org.jspecify.annotations.Nullable;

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

  /** A term this many binary places below another cannot change their sum. */
  private static final int NEGLIGIBLE_PLACES = 60;

  /** The exponent of zero: below every other, with room to add two. */
  private static final long ZERO = Long.MIN_VALUE / 4;

  /**
   * Unshifted sweeps need no traces, so doubles carry them over this range. Only a step of over
   * 2¹⁰⁰⁰ between neighbours spoils one, which then changes the determinant.
   */
  private static final int UNSHIFTED_RANGE = 1800;

  /** Sweeps between two looks for splits: in doubles, and at most with exponents apart. */
  private static final int PIPELINED_SWEEPS = 64;

  private static final int MOST_SWEEPS = 8;
  private static final int ROWS_PER_SWEEP = 100;

  private final Sweep dqds;
  private final ActiveBlock block;
  private final QdArray array;
  private final Supervisor supervisor;
  private final double[] q;
  private final double[] e;
  private final long[] qPower;
  private final long[] ePower;
  private final Deque<Untamed> untamed = new ArrayDeque<>();
  private final List<WaitingBlock> blocks = new ArrayList<>();
  private final Tally counts;

  private record Untamed(Span rows, Segment segment, long highest, long lowest) {}

  /** Loads a matrix into an array. */
  public RangeSplitter(Entries matrix, QdArray array, Supervisor supervisor, Tally counts) {
    this.supervisor = supervisor;
    this.array = array;
    this.dqds = new Dqds(counts, new ThreadTeam(1));
    this.block = new ActiveBlock(array, counts);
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
    survey(new Span(0, q.length), null, supervisor.firstTolerance());
    while (!untamed.isEmpty()) {
      team.checkpoint();
      Untamed piece = untamed.pop();
      if (!sweepInDoubles(piece)) {
        int sweeps = Math.min(MOST_SWEEPS, 1 + piece.rows.size() / ROWS_PER_SWEEP);
        for (int done = 0; done < sweeps; done++) {
          sweep(piece.rows);
        }
        piece.segment.addWork((long) sweeps * piece.rows.size());
      }
      survey(piece.rows, piece.segment, piece.segment.tolerance / 2);
    }
    return blocks;
  }

  /**
   * Splits rows wherever an e is negligible, and files each piece. Dropping those below
   * tolerance²·d moves each σ by that relative tolerance at most (Demmel and Kahan).
   *
   * @param segment what the rows are part of, or null before the first sweep
   */
  private void survey(Span rows, @Nullable Segment segment, double tolerance) {
    int places = Math.getExponent(tolerance * tolerance);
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
      if (e[i] == 0 || ePower[i] < dPower + places) {
        Span piece = new Span(start, i + 1);
        e[i] = 0;
        ePower[i] = ZERO;
        counts.splits += i + 1 < rows.to() ? 1 : 0;
        file(piece, highest, lowest, segment);
        start = i + 1;
        highest = ZERO;
        lowest = -ZERO;
      } else {
        highest = Math.max(highest, ePower[i]);
      }
    }
  }

  /** The largest entry is within 4 of λ_max, and the least d within n of λ_min. */
  private void file(Span rows, long highest, long lowest, @Nullable Segment parent) {
    if (rows.size() == 1) {
      long power = qPower[rows.from()];
      array.record(rows.from(), q[rows.from()] * (1 + (power & 1)), power & ~1L);
      counts.deflations++;
      return;
    }
    Segment segment = parent == null ? supervisor.open(rows) : parent;
    if (highest - lowest <= TAME_RANGE) {
      long exponent = (highest + lowest) / 2 & ~1L;
      for (int i = rows.from(); i < rows.to(); i++) {
        q[i] = Wide.scale(q[i], qPower[i] - exponent);
        e[i] = Wide.scale(e[i], ePower[i] - exponent);
      }
      blocks.add(new WaitingBlock(rows, segment, exponent, 0, 0));
    } else {
      if (parent == null && qPower[rows.from()] < qPower[rows.to() - 1]) {
        turnOver(rows);
      }
      untamed.push(new Untamed(rows, segment, highest, lowest));
    }
  }

  /** Sweeps a long piece in the pipeline; returns false, with no change, if doubles do not do. */
  private boolean sweepInDoubles(Untamed piece) {
    Span rows = piece.rows;
    if (rows.size() < ROWS_PER_SWEEP || piece.highest - piece.lowest > UNSHIFTED_RANGE) {
      return false;
    }
    long exponent = (piece.highest + piece.lowest) / 2;
    int depth = Math.min(PIPELINED_SWEEPS, dqds.depth(rows.size()));
    block.load(new WaitingBlock(rows, piece.segment, 0, 0, 0), depth);
    for (int i = rows.from(), k = block.start; k < block.end; i++, k++) {
      block.q[k] = Wide.scale(q[i], qPower[i] - exponent);
      block.e[k] = Wide.scale(e[i], ePower[i] - exponent);
    }
    // Mostly it is the first sweep that underflows, which costs less to find out alone.
    if (!dqds.pass(block, 0, 1, 0)) {
      return false;
    }
    for (int done = 0; done < PIPELINED_SWEEPS; done += depth) {
      if (!dqds.pass(block, 0, depth, 0)) {
        return false;
      }
      block.accept(0, depth);
    }
    if (!keepsDeterminant(rows, exponent)) {
      return false;
    }
    for (int i = rows.from(), k = block.start; k < block.end; i++, k++) {
      store(q, qPower, i, block.q[k], exponent);
      store(e, ePower, i, block.e[k] < Double.MIN_NORMAL ? 0 : block.e[k], exponent);
    }
    return true;
  }

  /** Whether the swept block is finite, and the product of its q that of the rows it came from. */
  private boolean keepsDeterminant(Span rows, long exponent) {
    double ratio = 1;
    long power = 0;
    for (int i = rows.from(), k = block.start; k < block.end; i++, k++) {
      if (!(block.q[k] >= Double.MIN_NORMAL && block.q[k] + block.e[k] <= Double.MAX_VALUE)) {
        return false;
      }
      ratio *= mantissa(block.q[k]) / q[i];
      power += Math.getExponent(ratio) + Math.getExponent(block.q[k]) + exponent - qPower[i];
      ratio = mantissa(ratio);
    }
    return Math.abs(Wide.scale(ratio, power) - 1) < EPSILON * PIPELINED_SWEEPS * rows.size();
  }

  /** One unshifted dqds sweep. */
  private void sweep(Span rows) {
    int last = rows.to() - 1;
    double d = q[rows.from()];
    long dPower = qPower[rows.from()];
    for (int i = rows.from(); i < last; i++) {
      if (e[i] == 0) {
        store(q, qPower, i, d, dPower);
        d = q[i + 1];
        dPower = qPower[i + 1];
        continue;
      }
      long sumPower = Math.max(dPower, ePower[i]);
      double sum = at(d, dPower - sumPower) + at(e[i], ePower[i] - sumPower);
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
