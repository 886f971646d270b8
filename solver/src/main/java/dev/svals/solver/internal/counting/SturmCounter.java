package dev.svals.solver.internal.counting;

import dev.svals.bounds.internal.arithmetic.Wide;
import dev.svals.bounds.internal.entries.Entries;
import dev.svals.solver.internal.qd.Quantity;
import dev.svals.solver.internal.runtime.Platform;
import dev.svals.solver.internal.runtime.ThreadTeam;
import dev.svals.solver.internal.runtime.WarmUp;
import java.util.Arrays;
import java.util.function.IntConsumer;

/** Counts the values of a matrix that lie below given points, at any scale. */
public final class SturmCounter {
  /** Vectors of two doubles gain little here, and JDK 17 compiles their masks poorly. */
  private static final int LEAST_LANES = 4;

  /** Fewer rows × points than this are done before another thread wakes. */
  private static final long SHARED_WORK = 200_000;

  // Both in rows × points.
  private static final WarmUp WARM_UP = new WarmUp("svals.warmUp.counts", 50_000_000);
  private static final WarmUp PRECISE_WARM_UP = new WarmUp("svals.warmUp.counts", 5_000_000);

  private final Entries matrix;
  private final Quantity quantity;
  private final ThreadTeam team;
  private final ScaledSquares array;
  private final int padding;
  private final int zeros;
  private int finite = -1;

  /** Counts on a matrix with these threads. */
  public SturmCounter(Entries matrix, Quantity quantity, ThreadTeam team) {
    this.matrix = matrix;
    this.quantity = quantity;
    this.team = team;
    this.array = new ScaledSquares(matrix);
    this.padding = array.q.length - matrix.order();
    this.zeros = singularBlocks() - padding;
  }

  /** Returns the number of values. */
  public int size() {
    return matrix.order();
  }

  Quantity quantity() {
    return quantity;
  }

  /** Returns how many values are exactly zero. */
  public int zeros() {
    return zeros;
  }

  /** Returns a double above every value, or infinity. */
  public double ceiling() {
    return Math.nextUp(quantity.fromLambda(ScaledSquares.ceiling(), array.exponent));
  }

  /** Returns the least point at which counting is fast. */
  public double fastFloor() {
    return Math.nextUp(quantity.fromLambda(ScaledSquares.LEAST_SHIFT, array.exponent));
  }

  /** Returns how many values are less than x. */
  public int countBelow(double x) {
    if (x <= 0 || x >= ceiling()) {
      return x <= 0 ? 0 : size();
    }
    Probes probe = new Probes(new double[] {x}, 1);
    count(probe, true);
    return probe.counts[0];
  }

  /** Returns how many values are at most x, or round down to it. */
  public int countUpTo(double x) {
    return x == 0 ? zeros : countBelow(Math.nextUp(x));
  }

  /** Returns how many values round to a finite double. */
  public int countFinite() {
    if (finite < 0) {
      Wide largest = quantity.toLambda(Double.MAX_VALUE);
      finite = countWide(largest.plus(largest.scaled(quantity.power() - 55L))) - padding;
    }
    return finite;
  }

  /** Counts at each point, in double or precisely: in double-double, with a Newton step. */
  public void count(Probes probes, boolean precisely) {
    int size = probes.points.length;
    int below = Arrays.binarySearch(probes.points, fastFloor());
    int slow = below < 0 ? -below - 1 : below;
    long work = (long) size * array.q.length;
    boolean vector =
        (precisely ? PRECISE_WARM_UP : WARM_UP).pays(work)
            && Platform.lanes() >= LEAST_LANES
            && (!precisely || Platform.HAS_FMA);
    int tasks = slow + (size - slow + CountBatch.SIZE - 1) / CountBatch.SIZE;
    IntConsumer task =
        k -> {
          if (k < slow) {
            probes.counts[k] = countWide(quantity.toLambda(probes.points[k])) - padding;
          } else {
            countBatch(probes, slow + (k - slow) * CountBatch.SIZE, precisely, vector);
          }
        };
    (work < SHARED_WORK ? new ThreadTeam(1) : team).forEach(tasks, task);
  }

  private void countBatch(Probes probes, int from, boolean precisely, boolean vector) {
    CountBatch batch = new CountBatch();
    for (int k = from; k < Math.min(probes.points.length, from + CountBatch.SIZE); k++) {
      batch.add(quantity.toLambda(probes.points[k]).scaled(-array.exponent));
    }
    if (vector && precisely) {
      VectorCounts.countPrecisely(array, batch);
    } else if (vector) {
      VectorCounts.count(array, batch);
    } else if (precisely) {
      ScalarCounts.countPrecisely(array, batch);
    } else {
      ScalarCounts.count(array, batch);
    }
    for (int j = 0; j < batch.size; j++) {
      probes.counts[from + j] = (int) batch.count[j] - padding;
      if (precisely) {
        double point = probes.points[from + j];
        probes.newton[from + j] =
            point + point / (quantity.power() * batch.shift[j] * batch.trace[j]);
      }
    }
  }

  /** The same transform for a shift too far below the largest entry for doubles. */
  private int countWide(Wide shift) {
    int count = 0;
    Wide s = Wide.ZERO.minus(shift);
    for (int i = 0; i < array.q.length; i++) {
      Wide q = i < size() ? matrix.exactQ(i) : Wide.ZERO;
      Wide pivot = q.plus(s);
      if (pivot.high() == 0) {
        pivot = (q.high() == 0 ? shift : q).scaled(-110);
      }
      count += pivot.high() < 0 ? 1 : 0;
      if (i < array.q.length - 1) {
        s = matrix.exactE(i).times(s.over(pivot)).minus(shift);
      }
    }
    return count;
  }

  /** Between zeros of the superdiagonal, zeros on the diagonal lower the rank by exactly one. */
  private int singularBlocks() {
    int blocks = 0;
    boolean singular = false;
    for (int i = 0; i < array.q.length; i++) {
      singular |= matrix.paddedQ(i).high() == 0;
      if (matrix.paddedE(i).high() == 0) {
        blocks += singular ? 1 : 0;
        singular = false;
      }
    }
    return blocks;
  }
}
