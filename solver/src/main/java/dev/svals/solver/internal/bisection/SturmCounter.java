package dev.svals.solver.internal.bisection;

import dev.svals.bounds.internal.entries.Entries;
import dev.svals.core.internal.runtime.Platform;
import dev.svals.core.internal.runtime.Span;
import dev.svals.core.internal.runtime.ThreadTeam;
import dev.svals.solver.internal.qd.Quantity;
import java.util.ArrayList;
import java.util.List;

/**
 * Sturm counts: how many values of a matrix lie below given points, at any scale.
 *
 * <p>A count in double-double is taken half a unit in the last place below its point. So it tells
 * how many values <em>round</em> to less than the point, and no exact value is ever in doubt.
 */
public final class SturmCounter {
  /** Fewer rows × points than this are done before another thread wakes. */
  private static final long SHARED_WORK = 100_000;

  /** A smaller batch is not split for another thread: its time is mostly waiting for divisions. */
  private static final int LEAST_SHARED_POINTS = 16;

  /** The share by which the rows left out may move a value, in a count that is right to ε. */
  private static final double TOLERANCE = 0x1p-52;

  /** The same where a count in double-double decides how a value rounds. */
  private static final double ROUNDING_TOLERANCE = 0x1p-104;

  private final Entries matrix;
  private final Quantity quantity;
  private final ScaledQdArray array;
  private final ChunkBounds chunks;
  private final int padding;
  private final int zeros;

  /** Prepares to count on a matrix. */
  public SturmCounter(Entries matrix, Quantity quantity) {
    this.matrix = matrix;
    this.quantity = quantity;
    this.array = new ScaledQdArray(matrix);
    this.chunks = new ChunkBounds(matrix);
    this.padding = matrix.paddedOrder() - matrix.order();
    this.zeros = singularBlocks() - padding;
  }

  /** Returns how many values round to less than x, which may be infinite. */
  public int countBelow(double x, ThreadTeam team) {
    if (x <= 0 || x > upperBound()) {
      return x <= 0 ? 0 : size();
    }
    CountPoints probe = new CountPoints(new double[] {x}, 1);
    count(probe, CountMode.DOUBLE_DOUBLE, team);
    return probe.counts[0];
  }

  int size() {
    return matrix.order();
  }

  Quantity quantity() {
    return quantity;
  }

  /** Returns how many values are exactly zero. */
  int zeros() {
    return zeros;
  }

  /** Returns a double above every value, or infinity. */
  double upperBound() {
    return Math.nextUp(Math.nextUp(quantity.fromLambda(4 * array.normBound, array.exponent)));
  }

  /** Returns the value at which λ is this share of a bound of λ_max. */
  double atShareOfNorm(double share) {
    return quantity.fromLambda(share * array.normBound, array.exponent);
  }

  /** Returns the least point at which one scale serves all rows. */
  double leastUniformPoint() {
    return Math.nextUp(Math.nextUp(quantity.fromLambda(ScaledQdArray.LEAST_SHIFT, array.exponent)));
  }

  /** Counts at each point. */
  void count(CountPoints probes, CountMode mode, ThreadTeam team) {
    count(probes, mode == CountMode.DOUBLE_DOUBLE ? probes.points.length : 0, mode, false, team);
  }

  /**
   * Counts in double-double at so many first points, and in the given mode at the rest.
   *
   * @param checking whether the counts need only be right to ε, but their Newton steps reliable
   */
  void count(
      CountPoints probes, int doubleDouble, CountMode rest, boolean checking, ThreadTeam team) {
    long work = (long) probes.points.length * array.q.length;
    boolean vectors = Platform.HAS_FMA && CountGate.INSTANCE.admits(work);
    ThreadTeam sharing = work < SHARED_WORK ? team.alone() : team;
    // Which rows are left out depends on the batch, so the batches must not depend on the threads.
    List<Span> batches = batches(probes, doubleDouble, checking || work < SHARED_WORK ? 1 : 2);
    sharing.forEach(
        batches.size(),
        k -> {
          Span points = batches.get(k);
          CountMode mode = points.from() < doubleDouble ? CountMode.DOUBLE_DOUBLE : rest;
          countBatch(probes, points, mode, vectors, checking);
        });
  }

  /** Cuts the points into runs of one mode and one scale, and those into even batches. */
  private List<Span> batches(CountPoints probes, int doubleDouble, int leastParts) {
    List<Span> batches = new ArrayList<>();
    double[] points = probes.points;
    double floor = leastUniformPoint();
    for (int from = 0, to = 0; from < points.length; from = to) {
      int limit = from < doubleDouble ? doubleDouble : points.length;
      if (points[from] >= floor) {
        to = limit;
      } else {
        long exponent = exponentAt(points[from]);
        while (to < limit && points[to] < floor && exponentAt(points[to]) == exponent) {
          to++;
        }
      }
      Span run = new Span(from, to);
      int parts =
          Math.max(
              (run.size() - 1) / CountBatch.SIZE + 1,
              Math.min(leastParts, run.size() / LEAST_SHARED_POINTS));
      for (int part = 0; part < parts; part++) {
        batches.add(run.part(part, parts, 1));
      }
    }
    return batches;
  }

  private long exponentAt(double point) {
    return point < leastUniformPoint()
        ? RowScaling.exponentFor(quantity.toLambda(point))
        : array.exponent;
  }

  private void countBatch(
      CountPoints probes, Span points, CountMode mode, boolean vectors, boolean checking) {
    double least = probes.points[points.from()];
    long exponent = exponentAt(least);
    boolean doubleDouble = mode == CountMode.DOUBLE_DOUBLE;
    CountBatch batch = new CountBatch(points.size(), mode, vectors);
    for (int k = points.from(); k < points.to(); k++) {
      double point = probes.points[k];
      batch.add(
          (doubleDouble ? quantity.toLambdaJustBelow(point) : quantity.toLambda(point))
              .scaled(-exponent));
    }
    if (checking) {
      batch.prepareForCheck();
    }
    RowFeed feed =
        least < leastUniformPoint() ? new RowScaling(matrix, exponent, batch) : array.feed(batch);
    double tolerance = doubleDouble && !checking ? ROUNDING_TOLERANCE : TOLERANCE;
    new CondensedCount(chunks, batch, feed, exponent, tolerance).run();
    for (int j = 0; j < batch.size; j++) {
      int k = points.from() + j;
      probes.counts[k] = batch.count(j) - padding;
      if (mode != CountMode.DOUBLE) {
        double point = probes.points[k];
        double step = point / (quantity.power() * batch.shift[j] * batch.trace[j]);
        probes.targets[k] = probes.counts[k] - (batch.trace[j] < 0 ? 1 : 0);
        probes.newton[k] =
            point + (doubleDouble ? step - (point - Math.nextDown(point)) / 2 : step);
      }
    }
  }

  /** Between zeros of the superdiagonal, zeros on the diagonal lower the rank by exactly one. */
  private int singularBlocks() {
    int blocks = 0;
    boolean singular = false;
    for (int i = 0; i < array.q.length; i++) {
      singular |= array.q[i] == 0 && matrix.paddedQ(i).high() == 0;
      if (array.e[i] == 0 && matrix.paddedE(i).high() == 0) {
        blocks += singular ? 1 : 0;
        singular = false;
      }
    }
    return blocks;
  }
}
