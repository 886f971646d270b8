package dev.svals.solver.internal.bisection;

import dev.svals.bounds.internal.entries.Entries;
import dev.svals.core.internal.arithmetic.Wide;
import dev.svals.solver.internal.bisection.LinearRecurrence.Affine;
import java.util.Arrays;

/**
 * Takes a batch of Sturm counts through a matrix, and leaves out the rows that are far from its
 * shifts. So a count on a graded matrix costs only the rows near its point.
 *
 * <p>From the batch's state at a chunk, {@link ChunkBounds} give a run of chunks whose pivots all
 * have one sign. Only the s at the run's end is then needed. If its last rows contract every
 * possible s to the same, the rows before them are cut out. Rows so large that the recurrence is
 * linear are merged into one or two. docs/accuracy.md proves that the counts stay those of a matrix
 * within the tolerance.
 */
final class CondensedCount {
  /** A run of fewer chunks does not repay the look at every shift's state. */
  private static final int LEAST_RUN = 3;

  /** After each attempt in vain, twice as many chunks are counted plainly, up to so many. */
  private static final int LONGEST_PAUSE = 16;

  /** Fewer chunks are counted as quickly as they are merged. */
  private static final int LEAST_MERGED = 4;

  /** A run above the shifts ends at a chunk with a larger η. The bounds need η < 1. */
  private static final double MOST_ETA = 0.75;

  /** Each bound is widened by this factor, which covers its own rounding and that of the counts. */
  private static final double ROUNDING = 1 + 0x1p-40;

  /** The bounds start this far from the state, which keeps the run's own eigenvalues away. */
  private static final double MARGIN_ABOVE = 2;

  private static final double MARGIN_BELOW = 0.9;

  /** A smaller q/μ or e/μ is raised to this, so that their product does not underflow. */
  private static final double LEAST_SHARE = 0x1p-400;

  /** A larger damping is lowered to this: one that overflowed would allow any cut. */
  private static final double MOST_DAMPING = 0x1p1000;

  /** A positive s is taken as small beside the diagonal while its η is below this. */
  private static final double SMALL_ETA = 0x1p-20;

  /** Where a run lies, seen from the shifts, and which of its entries then dominate. */
  private enum Side {
    BELOW,
    ABOVE_BY_DIAGONAL,
    ABOVE_BY_SUPERDIAGONAL
  }

  private final ChunkBounds bounds;
  private final Entries matrix;
  private final CountBatch batch;
  private final RowFeed feed;
  private final long shiftExponent;
  private final Wide leastShift;
  private final Wide largestShift;

  /** The relative change of entries that each chunk which is cut out or merged may amount to. */
  private final double tolerance;

  /** For each chunk of the current run: the bound of y that enters it, and its η. */
  private double[] entering = new double[64];

  /** Below the shifts, this holds each row's contraction in place of η. */
  private double[] etas = new double[64];

  /** Whether the current run has left out a row. */
  private boolean condensed;

  /**
   * Prepares the count of a batch whose shifts were divided by a power of two.
   *
   * @param tolerance by what relative amount all rows left out may move a value
   */
  CondensedCount(
      ChunkBounds bounds, CountBatch batch, RowFeed feed, long shiftExponent, double tolerance) {
    this.bounds = bounds;
    this.matrix = bounds.matrix;
    this.batch = batch;
    this.feed = feed;
    this.shiftExponent = shiftExponent;
    this.leastShift = Wide.of(batch.shift[0] / ROUNDING).scaled(shiftExponent);
    this.largestShift = Wide.of(batch.shift[batch.size - 1] * ROUNDING).scaled(shiftExponent);
    this.tolerance = tolerance / (bounds.chunks + 1);
  }

  /** Advances the batch to the end of the matrix. */
  void run() {
    int chunk = 0;
    int pause = 1;
    while (chunk + LEAST_RUN <= bounds.chunks) {
      Side side = sideOf(chunk);
      condensed = false;
      int end = mayStartRun(side, chunk) ? condenseRun(side, chunk) : chunk;
      chunk = condensed ? end : Math.min(bounds.chunks, end + pause);
      walk(end, chunk);
      pause = condensed ? 1 : Math.min(LONGEST_PAUSE, 2 * pause);
    }
    feed.advance(bounds.firstRow(chunk), bounds.rows);
  }

  private void walk(int from, int to) {
    feed.advance(bounds.firstRow(from), bounds.firstRow(to));
  }

  /** Returns the side that the first shift's state suggests. */
  private Side sideOf(int chunk) {
    double shift = bounds.inUnits(leastShift, chunk);
    if (batch.s[0] > 0) {
      double y = Wide.scale(batch.s[0] / batch.shift[0], feed.exponent() - shiftExponent);
      return shift * y * bounds.diagonal.traceGain[chunk] < SMALL_ETA
          ? Side.ABOVE_BY_DIAGONAL
          : Side.ABOVE_BY_SUPERDIAGONAL;
    }
    return bounds.largestQ[chunk] + bounds.largestE[chunk] < shift
        ? Side.BELOW
        : Side.ABOVE_BY_DIAGONAL;
  }

  private LinearRecurrence recurrence(Side side) {
    return side == Side.ABOVE_BY_DIAGONAL ? bounds.diagonal : bounds.superdiagonal;
  }

  private boolean mayStartRun(Side side, int first) {
    return (side == Side.BELOW
            ? boundBelow(first, first + LEAST_RUN, MARGIN_BELOW)
            : boundAbove(recurrence(side), first, first + LEAST_RUN, MARGIN_ABOVE))
        == LEAST_RUN;
  }

  /** Advances through the run that starts at a chunk, and returns its end. */
  private int condenseRun(Side side, int first) {
    double y =
        switch (side) {
          case BELOW -> MARGIN_BELOW * leastY();
          case ABOVE_BY_DIAGONAL -> MARGIN_ABOVE * largestY(first);
          case ABOVE_BY_SUPERDIAGONAL -> MARGIN_ABOVE * largestDualY(first);
        };
    if (Double.isNaN(y)) {
      return first;
    }
    if (side == Side.BELOW) {
      int end = first + boundBelow(first, bounds.chunks, y);
      int kept = end == bounds.chunks ? end : first + lastCutBelow(end - first);
      cut(side, first, kept);
      walk(kept, end);
      return end;
    }
    LinearRecurrence linear = recurrence(side);
    int end = first + boundAbove(linear, first, bounds.chunks, y);
    int kept = end == bounds.chunks ? end : first + lastCutAbove(linear, first, end - first);
    cut(side, first, kept);
    for (int from = kept, to; from < end; from = to) {
      to = from;
      double eta = 0;
      while (to < end && eta + etas[to - first] <= tolerance * (to + 1 - from)) {
        eta += etas[to - first];
        to++;
      }
      if (to - from >= LEAST_MERGED) {
        merge(side, from, to);
      } else {
        to = Math.max(to, from + 1);
        walk(from, to);
      }
    }
    return end;
  }

  /**
   * Returns how large μ·|s′/s| may be at a shift when a run starts. The terms of μ·J₁ that an
   * eigenvalue nearby has in the run are at most ten times that, and must not move a Newton step.
   */
  private double harmlessSlope(int j) {
    double trace = Math.abs(batch.trace[j] * batch.shift[j]);
    return 4 + trace * (trace < 0x1p50 ? 0x1p-58 * trace : 0x1p-8);
  }

  /** Whether a shift's s, times a sign, is positive and has a harmless slope. */
  private boolean isSettled(int j, double sign) {
    double s = sign * batch.s[j];
    return s > 0
        && (!batch.hasNewtonSteps() || batch.slope[j] * batch.shift[j] <= harmlessSlope(j) * s);
  }

  /** Returns the least −s/μ, or NaN unless all are settled. */
  private double leastY() {
    double least = Double.POSITIVE_INFINITY;
    for (int j = 0; j < batch.size; j++) {
      if (!isSettled(j, -1)) {
        return Double.NaN;
      }
      if (-batch.s[j] < least * batch.shift[j]) {
        least = -batch.s[j] / batch.shift[j];
      }
    }
    return Wide.scale(least, feed.exponent() - shiftExponent);
  }

  /**
   * Returns a bound of 1 and of every |s/μ|, beside which every slope is harmless; or NaN once that
   * is too large for the chunk.
   */
  private double largestY(int chunk) {
    long power = feed.exponent() - shiftExponent;
    double limit =
        Wide.scale(
            1 / (bounds.inUnits(largestShift, chunk) * bounds.diagonal.traceGain[chunk]), -power);
    double largest = 0;
    for (int j = 0; j < batch.size && largest < limit; j++) {
      if (!(Math.abs(batch.s[j]) <= largest * batch.shift[j])) {
        largest = Math.abs(batch.s[j]) / batch.shift[j];
      }
      if (batch.hasNewtonSteps() && batch.slope[j] > largest * harmlessSlope(j)) {
        largest = batch.slope[j] / harmlessSlope(j);
      }
    }
    return largest < limit ? Math.max(1, Wide.scale(largest, power)) : Double.NaN;
  }

  /** Returns the largest 1 + q/s, or NaN unless all are settled. */
  private double largestDualY(int chunk) {
    double least = Double.POSITIVE_INFINITY;
    for (int j = 0; j < batch.size; j++) {
      if (!isSettled(j, 1)) {
        return Double.NaN;
      }
      least = batch.s[j] < least ? batch.s[j] : least;
    }
    Wide q = matrix.paddedQ(bounds.firstRow(chunk));
    return 1 + Wide.scale(q.high() / least, q.exponent() - feed.exponent());
  }

  /**
   * Returns through how many chunks y = −s/μ stays above q/μ, so that the pivots are negative.
   * There y′ = 1 − (e/μ)·y/(y − q/μ), and a chunk maps the y above any floor between its two fixed
   * points into themselves.
   */
  private int boundBelow(int first, int limit, double start) {
    double y = start;
    int chunk = first;
    for (; chunk < limit; chunk++) {
      double inverse = 1 / bounds.inUnits(leastShift, chunk);
      double q = bounds.largestQ[chunk] * inverse + LEAST_SHARE;
      double e = bounds.largestE[chunk] * inverse + LEAST_SHARE;
      double middle = (1 + q - e) / 2;
      double floor = y < middle ? y : middle;
      double overPivot = 1 / (floor - q);
      y = (1 - e * floor * overPivot) / ROUNDING;
      if (!(floor > q * (1 + 0x1p-6) && y >= floor)) {
        break;
      }
      store(chunk - first, floor, q * e * overPivot * overPivot * ROUNDING);
    }
    return chunk - first;
  }

  /** Returns through how many chunks a |y| below this one leaves the pivots positive. */
  private int boundAbove(LinearRecurrence linear, int first, int limit, double start) {
    double y = start;
    int chunk = first;
    for (; chunk < limit; chunk++) {
      double eta =
          bounds.inUnits(largestShift, chunk)
              * (y * linear.traceGain[chunk] + linear.traceOffset[chunk]);
      if (!(eta <= MOST_ETA)) {
        break;
      }
      store(chunk - first, y, eta);
      // 1 + 4η bounds 1/(1 − η), and spares the division where it is as good.
      y = linear.gain[chunk] * y + linear.offset[chunk];
      y *= ROUNDING * (eta < 0x1p-12 ? 1 + 4 * eta : 1 / (1 - eta));
    }
    return chunk - first;
  }

  private void store(int index, double y, double eta) {
    if (index == etas.length) {
      entering = Arrays.copyOf(entering, 2 * index);
      etas = Arrays.copyOf(etas, 2 * index);
    }
    entering[index] = y;
    etas[index] = eta;
  }

  /** Returns how many first chunks of a run below the shifts leave no trace in its last y. */
  private int lastCutBelow(int length) {
    double spread = 1;
    int cut = length;
    while (cut > 0 && !(spread < tolerance * cut)) {
      double contraction = etas[--cut];
      for (int row = 0; row < ChunkBounds.ROWS; row++) {
        spread *= contraction;
      }
    }
    return cut;
  }

  /** The same above the shifts, where the tolerance is relative to the last y. */
  private int lastCutAbove(LinearRecurrence linear, int first, int length) {
    double nonlinearity = 1;
    // The offset over the gain, of the chunks from the cut to the end.
    double damping = 0;
    for (int cut = length - 1; cut > 0; cut--) {
      nonlinearity /= (1 - etas[cut]) * (1 - etas[cut]);
      damping =
          Math.min(MOST_DAMPING, (damping + linear.offset[first + cut]) / linear.gain[first + cut]);
      if (nonlinearity * (entering[cut] + 1) < tolerance * cut * damping) {
        return cut;
      }
    }
    return 0;
  }

  /** Replaces some chunks by one row with a pivot of the same sign, which restarts y. */
  private void cut(Side side, int from, int to) {
    if (from == to) {
      return;
    }
    condensed = true;
    int first = bounds.firstRow(from);
    int last = bounds.firstRow(to) - 1;
    if (side == Side.ABOVE_BY_SUPERDIAGONAL) {
      feed.advance(Wide.ZERO, matrix.paddedE(last));
    } else {
      feed.advance(matrix.paddedQ(first), Wide.ZERO);
    }
    if (side == Side.BELOW) {
      batch.addNegativePivots(last - first);
    }
  }

  /** Replaces some chunks by one or two rows with the same linear recurrence. */
  private void merge(Side side, int from, int to) {
    int last = bounds.firstRow(to) - 1;
    condensed = true;
    Affine map = recurrence(side).across(from, last);
    Wide top = matrix.paddedQ(bounds.firstRow(from));
    if (side == Side.ABOVE_BY_DIAGONAL) {
      feed.advance(top, top.times(map.gain()).over(map.offset()));
      feed.advance(matrix.paddedQ(last).over(map.offset()), matrix.paddedE(last));
    } else {
      Wide sum = map.gain().plus(map.offset());
      feed.advance(top.times(map.gain()).over(sum), matrix.paddedE(last).over(sum));
    }
  }
}
