package dev.svals.solver.internal.iteration;

import static dev.svals.core.internal.arithmetic.Rounding.EPSILON;

import dev.svals.bounds.internal.entries.Entries;
import dev.svals.core.internal.arithmetic.Wide;
import dev.svals.core.internal.runtime.Span;
import dev.svals.core.internal.runtime.ThreadTeam;
import dev.svals.solver.internal.qd.ActiveBlock;
import dev.svals.solver.internal.qd.Dqds;
import dev.svals.solver.internal.qd.InitialBlock;
import dev.svals.solver.internal.qd.PendingBlock;
import dev.svals.solver.internal.qd.QdArray;
import dev.svals.solver.internal.qd.ShiftSource;
import dev.svals.solver.internal.qd.Sweep;
import dev.svals.solver.internal.qd.TracedPass;
import dev.svals.solver.internal.qd.WorkCounters;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The initial splitting and scaling: cuts a matrix of any range into blocks whose spectrum fits the
 * range of doubles, and scales each. LAPACK's DLASQ1 scales the whole matrix once instead.
 *
 * <p>The qd array is held here as mantissas and separate exponents. A block whose eigenvalues are
 * too far apart, or that is singular, gets unshifted (dqd) sweeps in that form. So wide a spectrum
 * has wide gaps, at which the sweeps soon split it. An ordinary matrix is read once and never
 * swept.
 */
public final class InitialSplitter {
  /**
   * A block can be scaled into doubles when log₂(λ_max/λ_min) is at most this. Centred on 1, its J₂
   * stays below 2¹⁰⁰⁰ even when a shift has left only ε² of λ_min.
   */
  private static final int SCALABLE_RANGE = 720;

  /** A term this many bits below another cannot change their sum. */
  private static final int NEGLIGIBLE_BITS = 60;

  /** The exponent of zero: below every other, with room to add two. */
  private static final long ZERO = Long.MIN_VALUE / 4;

  /**
   * Unshifted sweeps need no traces, so doubles carry them over this range. Only a step of over
   * 2¹⁰⁰⁰ between neighbours spoils one, which then changes the determinant.
   */
  private static final int UNSHIFTED_RANGE = 1800;

  /** Sweeps between two scans for splits: in doubles, and at most with separate exponents. */
  private static final int PIPELINED_SWEEPS = 64;

  private static final int MOST_SWEEPS = 8;
  private static final int ROWS_PER_SWEEP = 100;

  private final Sweep dqds;
  private final ActiveBlock block;
  private final QdArray array;
  private final AccuracyMonitor monitor;
  private final double[] q;
  private final double[] e;
  private final long[] qPower;
  private final long[] ePower;
  private final Deque<UnscaledBlock> unscaled = new ArrayDeque<>();
  private final List<PendingBlock> blocks = new ArrayList<>();
  private final WorkCounters counts;

  /** Whether the rows at hand come from the monitor's presplit. */
  private boolean presplit;

  private record UnscaledBlock(Span rows, InitialBlock initialBlock, long highest, long lowest) {}

  /** Loads a matrix into an array. */
  public InitialSplitter(
      Entries matrix, QdArray array, AccuracyMonitor monitor, WorkCounters counts) {
    this.monitor = monitor;
    this.array = array;
    this.dqds = new Dqds(new ThreadTeam(1));
    this.block = new ActiveBlock(array, counts);
    this.counts = counts;
    this.q = array.q;
    this.e = array.e;
    this.qPower = new long[q.length];
    this.ePower = new long[q.length];
    load(matrix, 0);
  }

  private void load(Entries matrix, int at) {
    for (int i = 0; i < matrix.paddedOrder(); i++) {
      Wide diagonal = matrix.paddedQ(i);
      Wide offDiagonal = matrix.paddedE(i);
      store(q, qPower, at + i, diagonal.high(), diagonal.exponent());
      store(e, ePower, at + i, offDiagonal.high(), offDiagonal.exponent());
    }
  }

  /** Leaves the array holding scaled blocks, and returns those. */
  public List<PendingBlock> split(ThreadTeam team) {
    findSplits(new Span(0, q.length), null, monitor.initialTolerance());
    while (!unscaled.isEmpty()) {
      team.checkpoint();
      UnscaledBlock piece = unscaled.pop();
      if (!sweepInDoubles(piece)) {
        int sweeps = Math.min(MOST_SWEEPS, 1 + piece.rows.size() / ROWS_PER_SWEEP);
        for (int done = 0; done < sweeps; done++) {
          sweep(piece.rows);
        }
        piece.initialBlock.addWork((long) sweeps * piece.rows.size());
      }
      findSplits(piece.rows, piece.initialBlock, piece.initialBlock.tolerance / 2);
    }
    return blocks;
  }

  /**
   * Splits rows wherever an e is negligible, and classifies each piece. Dropping those below
   * tolerance²·d moves each σ by that relative tolerance at most (Demmel and Kahan).
   *
   * @param initialBlock the initial block of the rows, or null before the first sweep
   */
  private void findSplits(Span rows, @Nullable InitialBlock initialBlock, double tolerance) {
    int bits = Math.getExponent(tolerance * tolerance);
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
        d =
            d
                * q[i]
                / (aligned(d, dPower - sumPower) + aligned(e[i - 1], ePower[i - 1] - sumPower));
        dPower = power(d, dPower + qPower[i] - sumPower);
        d = mantissa(d);
      }
      highest = Math.max(highest, qPower[i]);
      lowest = Math.min(lowest, dPower);
      if (e[i] == 0 || ePower[i] < dPower + bits) {
        Span piece = new Span(start, i + 1);
        e[i] = 0;
        ePower[i] = ZERO;
        counts.splits += i + 1 < rows.to() ? 1 : 0;
        classify(piece, highest, lowest, initialBlock);
        start = i + 1;
        highest = ZERO;
        lowest = -ZERO;
      } else {
        highest = Math.max(highest, ePower[i]);
      }
    }
  }

  /**
   * Records a 1 × 1 block, scales one that fits doubles, and queues any other for dqd sweeps. The
   * largest entry is within a factor 4 of λ_max, and the least d within a factor n of λ_min.
   */
  private void classify(Span rows, long highest, long lowest, @Nullable InitialBlock parent) {
    if (rows.size() == 1) {
      long power = qPower[rows.from()];
      array.record(rows.from(), q[rows.from()] * (1 + (power & 1)), power & ~1L);
      counts.deflations++;
      return;
    }
    Entries pieces = parent == null && !presplit ? monitor.presplit(rows) : null;
    if (pieces != null) {
      load(pieces, rows.from());
      presplit = true;
      findSplits(rows, null, EPSILON / 2);
      presplit = false;
      return;
    }
    InitialBlock initialBlock = parent == null ? monitor.register(rows) : parent;
    if (highest - lowest <= SCALABLE_RANGE) {
      long exponent = (highest + lowest) / 2 & ~1L;
      for (int i = rows.from(); i < rows.to(); i++) {
        q[i] = Wide.scale(q[i], qPower[i] - exponent);
        e[i] = Wide.scale(e[i], ePower[i] - exponent);
      }
      blocks.add(new PendingBlock(rows, initialBlock, exponent, 0, 0));
    } else {
      if (parent == null && qPower[rows.from()] < qPower[rows.to() - 1]) {
        reverse(rows);
      }
      unscaled.push(new UnscaledBlock(rows, initialBlock, highest, lowest));
    }
  }

  /**
   * Sweeps a long piece in the pipeline; returns false, with no change, on overflow or underflow.
   */
  private boolean sweepInDoubles(UnscaledBlock piece) {
    Span rows = piece.rows;
    if (rows.size() < ROWS_PER_SWEEP || piece.highest - piece.lowest > UNSHIFTED_RANGE) {
      return false;
    }
    long exponent = (piece.highest + piece.lowest) / 2 & ~1L;
    int depth = Math.min(PIPELINED_SWEEPS, dqds.depth(rows.size()));
    block.load(new PendingBlock(rows, piece.initialBlock, exponent, 0, 0), depth);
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
      block.trace(0, ShiftSource.ZERO, depth, true);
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
      double sum = aligned(d, dPower - sumPower) + aligned(e[i], ePower[i] - sumPower);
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
    if (array.listener != null) {
      array.listener.accept(TracedPass.unshifted(rows, e[last - 1], ePower[last - 1]));
    }
  }

  private void reverse(Span rows) {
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

  /** Returns mantissa·2^bits for bits ≤ 0, or 0 where it cannot matter in a sum. */
  private static double aligned(double mantissa, long bits) {
    return bits < -NEGLIGIBLE_BITS ? 0 : Wide.scale(mantissa, bits);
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
