package dev.svals.solver.internal.bisection;

import static dev.svals.core.internal.arithmetic.Rounding.EPSILON;

import dev.svals.bounds.internal.entries.Entries;
import dev.svals.core.internal.runtime.Span;
import dev.svals.core.internal.runtime.ThreadTeam;
import dev.svals.solver.internal.qd.Quantity;
import java.util.Arrays;

/**
 * Checks and corrects the values of an iteration by Sturm counts on the original matrix, so that
 * the rounding errors of the sweeps do not accumulate in the result.
 *
 * <p>An isolated value takes one count, whose Newton step moves it onto the true value. A value in
 * a cluster, or one whose step is not to be trusted, is enclosed by counts instead. Counts in
 * double are exact for a matrix within about 2ε‖B‖ of this one, so they serve for the large values,
 * and the others are counted in double-double, unless {@link DiagonalDominance} shows that double
 * serves for all.
 */
public final class SturmCheck {

  /**
   * A count in double is used where ‖B‖/σ or κ is at most this share of the promised error in ε.
   */
  private static final double DOUBLE_SHARE = 0.125;

  /** The cells of the grid are at most this share of the promised error. */
  private static final double GRID_SHARE = 0.125;

  /** Values nearer than this many cells of the grid are a cluster. */
  private static final int CLUSTER_CELLS = 8;

  private final SturmCounter counter;

  /** Counts at points below this are taken in double-double. */
  private final double doubleDoubleBelow;

  /** Clusters are counted at multiples of so many doubles, which their values then share. */
  private final long grid;

  /**
   * For each value as the iteration recorded it: the index of the value that its Newton step
   * approaches, or −1, and the Newton iterate.
   */
  private final int[] targets;

  private final double[] iterates;

  /** Prepares the check of a square matrix whose values are promised to so many ε. */
  public SturmCheck(Entries matrix, Quantity quantity, double promised) {
    counter = new SturmCounter(matrix, quantity);

    doubleDoubleBelow =
        DiagonalDominance.isWithin(matrix, DOUBLE_SHARE * promised)
            ? 0
            : counter.atShareOfNorm(Math.pow(DOUBLE_SHARE * promised, -2));
    grid = Long.highestOneBit((long) Math.max(1, GRID_SHARE * promised));
    targets = new int[matrix.order()];
    iterates = new double[matrix.order()];
    Arrays.fill(targets, -1);
  }

  /**
   * Counts at some values while the iteration goes on. Threads may do so at once.
   *
   * @param at the index of the matrix's first row in the array
   * @param rows those that have their value, counted from that row
   */
  public void countEarly(double[] values, int at, Span rows, ThreadTeam team) {
    double[] sorted = Arrays.copyOfRange(values, at + rows.from(), at + rows.to());
    Arrays.sort(sorted);
    CountPoints probes = countIsolated(sorted, new int[0], team);
    for (int i = rows.from(); i < rows.to(); i++) {
      int probe = Arrays.binarySearch(probes.points, values[at + i]);
      if (probe >= 0) {
        targets[i] = probes.targets[probe];
        iterates[i] = probes.newton[probe];
      }
    }
  }

  /** Replaces all values, from an index on, by checked ones. */
  public void finish(double[] values, int at, ThreadTeam team) {
    int n = targets.length;
    double[] x = Arrays.copyOfRange(values, at, at + n);
    Arrays.sort(x);
    int[] targetAt = new int[n];
    Arrays.fill(targetAt, -1);
    double[] iterateAt = new double[n];
    for (int i = 0; i < n; i++) {
      if (targets[i] >= 0) {
        int k = Arrays.binarySearch(x, values[at + i]);
        targetAt[k] = targets[i];
        iterateAt[k] = iterates[i];
      }
    }
    CountPoints late = countIsolated(x, targetAt, team);
    boolean[] done = new boolean[n];
    boolean all = true;
    for (int k = 0, probe = 0; k < n; k++) {
      if (probe < late.points.length && late.points[probe] == x[k]) {
        targetAt[k] = late.targets[probe];
        iterateAt[k] = late.newton[probe++];
      }
      boolean accepted = targetAt[k] == k && isReliable(x, k, iterateAt[k]);
      values[at + k] = k < counter.zeros() ? 0 : accepted ? iterateAt[k] : x[k];
      done[k] = accepted || k < counter.zeros();
      all &= done[k];
    }
    if (!all) {
      enclose(values, at, done, team);
    }
  }

  /** Counts at those of some ascending values that are isolated and have no count yet. */
  private CountPoints countIsolated(double[] x, int[] known, ThreadTeam team) {
    double[] points = new double[x.length];
    int size = 0;
    for (int k = 0; k < x.length; k++) {
      long ordinal = Brackets.ordinal(x[k]);
      if ((k >= known.length || known[k] < 0)
          && x[k] >= Double.MIN_NORMAL
          && x[k] < counter.upperBound()
          && (k == 0 || ordinal - Brackets.ordinal(x[k - 1]) > CLUSTER_CELLS * grid)
          && (k == x.length - 1 || Brackets.ordinal(x[k + 1]) - ordinal > CLUSTER_CELLS * grid)) {
        points[size++] = x[k];
      }
    }
    return count(new CountPoints(points, size), CountMode.DOUBLE_WITH_NEWTON, team);
  }

  private CountPoints count(CountPoints probes, CountMode inDouble, ThreadTeam team) {
    int found = Arrays.binarySearch(probes.points, doubleDoubleBelow);
    counter.count(probes, found < 0 ? -found - 1 : found, inDouble, true, team);
    return probes;
  }

  /**
   * A Newton step of relative size δ misses by at most about δ²·R, where R = Σ x/|x_j − x| over the
   * other values. It is trusted if δ·R is small and that miss is within a cell of the grid.
   */
  private boolean isReliable(double[] x, int k, double iterate) {
    double step = 2 * Math.abs(iterate - x[k]) / x[k] + 2 * EPSILON;
    double gap =
        Math.min(k == 0 ? x[k] : x[k] - x[k - 1], k == x.length - 1 ? x[k] : x[k + 1] - x[k]);
    if (step * step * x.length * (x[k] / gap) < EPSILON * 0x1p-10) {
      return true;
    }
    double inverseGaps = 1;
    for (int reach = 1; reach > 0 && reach < x.length; reach *= 2) {
      inverseGaps += k >= reach ? reach * (x[k] / (x[k] - x[k - reach])) : 0;
      inverseGaps += reach < x.length - k ? reach * (x[k] / (x[k + reach] - x[k])) : 0;
    }
    return step * inverseGaps < 0.5 && step * step * inverseGaps < EPSILON * (double) grid;
  }

  /** Narrows the brackets of the remaining values, to two cells on either side. */
  private void enclose(double[] values, int at, boolean[] done, ThreadTeam team) {
    Brackets brackets = new Brackets(counter, new Span(0, done.length));
    double[] points = new double[done.length];
    for (long stride = 2 * grid; ; stride = Math.min(Long.MAX_VALUE / 8, stride * 2)) {
      int size = 0;
      for (int k = 0; k < done.length; k++) {
        long point = done[k] ? 0 : nextPoint(brackets, k, values[at + k], stride);
        if (point > 0) {
          points[size++] = Brackets.atOrdinal(point);
        } else if (!done[k]) {
          done[k] = true;
          if (values[at + k] < brackets.lower[k] || !(values[at + k] <= brackets.upper[k])) {
            values[at + k] = brackets.middle(k);
          }
        }
      }
      if (size == 0) {
        return;
      }
      CountPoints probes = count(new CountPoints(points, size), CountMode.DOUBLE, team);
      brackets.narrow(probes);
      for (int k = 0, next = 0; k < done.length; k++) {
        if (!done[k]) {
          brackets.narrow(k, probes, Arrays.binarySearch(probes.points, points[next++]));
        }
      }
    }
  }

  /** Returns the ordinal of the next point inside a bracket, or 0 if the value is enclosed. */
  private long nextPoint(Brackets brackets, int k, double estimate, long stride) {
    long lower = Brackets.ordinal(brackets.lower[k]);
    long upper = Brackets.ordinal(brackets.upper[k]);
    long ordinal = Brackets.ordinal(estimate);
    long point;
    if (upper - lower <= 2 * grid) {
      return 0;
    } else if (ordinal < lower) {
      point = lower + Math.min(stride, (upper - lower) / 2);
    } else if (ordinal > upper) {
      point = upper - Math.min(stride, (upper - lower) / 2);
    } else if (ordinal - lower > 2 * grid) {
      point = ordinal - grid;
    } else if (upper - ordinal > 2 * grid) {
      point = ordinal + 2 * grid;
    } else {
      return 0;
    }
    return point & -grid;
  }
}
