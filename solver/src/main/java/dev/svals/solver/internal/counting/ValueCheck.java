package dev.svals.solver.internal.counting;

import static dev.svals.core.internal.arithmetic.Rounding.EPSILON;

import dev.svals.bounds.internal.entries.Entries;
import dev.svals.core.internal.runtime.Span;
import dev.svals.core.internal.runtime.ThreadTeam;
import dev.svals.solver.internal.qd.Quantity;
import java.util.Arrays;

/**
 * Holds every value of an iteration to the matrix that it started from, so that no rounding error
 * of the sweeps can outlast them.
 *
 * <p>A value that stands apart takes one count, whose Newton step moves it onto the true value. A
 * value in a cluster, or one whose step is not to be trusted, is enclosed by counts instead. Counts
 * in double are exact for a matrix within about 2ε‖B‖ of this one, so they serve for the large
 * values, and the others are counted in double-double.
 */
public final class ValueCheck {

  /** A count in double is used where ‖B‖/σ is at most this share of the promised error in ε. */
  private static final double DOUBLE_SHARE = 0.125;

  /** The cells of the grid are at most this share of the promised error. */
  private static final double GRID_SHARE = 0.125;

  /** Values nearer than this many cells of the grid are a cluster. */
  private static final int CLUSTER_CELLS = 8;

  private final SturmCounter counter;
  private final Tails tails;

  /** Counts at points below this are taken in double-double. */
  private final double doubledBelow;

  /** Clusters are counted at multiples of so many doubles, which their values then share. */
  private final long grid;

  /**
   * For each value as the iteration recorded it: the place that Newton's step heads for, or −1, and
   * where it lands.
   */
  private final int[] targets;

  private final double[] landings;

  /** Prepares the check of a square matrix whose values are promised to so many ε. */
  public ValueCheck(Entries matrix, Quantity quantity, double promised) {
    counter = new SturmCounter(matrix, quantity);
    tails = new Tails(matrix, quantity);
    doubledBelow = counter.atShareOfNorm(Math.pow(DOUBLE_SHARE * promised, -2));
    grid = Long.highestOneBit((long) Math.max(1, GRID_SHARE * promised));
    targets = new int[matrix.order()];
    landings = new double[matrix.order()];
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
    Probes probes = countApart(sorted, new int[0], team);
    for (int i = rows.from(); i < rows.to(); i++) {
      int probe = Arrays.binarySearch(probes.points, values[at + i]);
      if (probe >= 0) {
        targets[i] = probes.targets[probe];
        landings[i] = probes.newton[probe];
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
    double[] landingAt = new double[n];
    for (int i = 0; i < n; i++) {
      if (targets[i] >= 0) {
        int k = Arrays.binarySearch(x, values[at + i]);
        targetAt[k] = targets[i];
        landingAt[k] = landings[i];
      }
    }
    Probes late = countApart(x, targetAt, team);
    boolean[] settled = new boolean[n];
    boolean all = true;
    for (int k = 0, probe = 0; k < n; k++) {
      if (probe < late.points.length && late.points[probe] == x[k]) {
        targetAt[k] = late.targets[probe];
        landingAt[k] = late.newton[probe++];
      }
      boolean lands = targetAt[k] == k && trusts(x, k, landingAt[k]);
      values[at + k] = k < counter.zeros() ? 0 : lands ? landingAt[k] : x[k];
      settled[k] = lands || k < counter.zeros();
      all &= settled[k];
    }
    if (!all) {
      enclose(values, at, settled, team);
    }
  }

  /** Counts at those of some ascending values that stand apart and have no count yet. */
  private Probes countApart(double[] x, int[] known, ThreadTeam team) {
    double[] points = new double[x.length];
    int size = 0;
    for (int k = 0; k < x.length; k++) {
      long place = Brackets.ordinal(x[k]);
      if ((k >= known.length || known[k] < 0)
          && x[k] >= Double.MIN_NORMAL
          && x[k] < counter.ceiling()
          && (k == 0 || place - Brackets.ordinal(x[k - 1]) > CLUSTER_CELLS * grid)
          && (k == x.length - 1 || Brackets.ordinal(x[k + 1]) - place > CLUSTER_CELLS * grid)) {
        points[size++] = x[k];
      }
    }
    return count(new Probes(points, size), Precision.NEWTON, team);
  }

  private Probes count(Probes probes, Precision inDouble, ThreadTeam team) {
    int found = Arrays.binarySearch(probes.points, doubledBelow);
    counter.count(probes, found < 0 ? -found - 1 : found, inDouble, tails, team);
    return probes;
  }

  /**
   * A Newton step of relative size δ misses by at most about δ²·R, where R = Σ x/|x_j − x| over the
   * other values. It is trusted if δ·R is small and that miss is within a cell of the grid.
   */
  private boolean trusts(double[] x, int k, double landing) {
    double step = 2 * Math.abs(landing - x[k]) / x[k] + 2 * EPSILON;
    double gap =
        Math.min(k == 0 ? x[k] : x[k] - x[k - 1], k == x.length - 1 ? x[k] : x[k + 1] - x[k]);
    if (step * step * x.length * (x[k] / gap) < EPSILON * 0x1p-10) {
      return true;
    }
    double crowding = 1;
    for (int reach = 1; reach > 0 && reach < x.length; reach *= 2) {
      crowding += k >= reach ? reach * (x[k] / (x[k] - x[k - reach])) : 0;
      crowding += reach < x.length - k ? reach * (x[k] / (x[k + reach] - x[k])) : 0;
    }
    return step * crowding < 0.5 && step * step * crowding < EPSILON * (double) grid;
  }

  /** Narrows the brackets of the values that are not settled, to two cells on either side. */
  private void enclose(double[] values, int at, boolean[] settled, ThreadTeam team) {
    Brackets brackets = new Brackets(counter, new Span(0, settled.length));
    double[] points = new double[settled.length];
    for (long stride = 2 * grid; ; stride = Math.min(Long.MAX_VALUE / 8, stride * 2)) {
      int size = 0;
      for (int k = 0; k < settled.length; k++) {
        long point = settled[k] ? 0 : nextPoint(brackets, k, values[at + k], stride);
        if (point > 0) {
          points[size++] = Brackets.atOrdinal(point);
        } else if (!settled[k]) {
          settled[k] = true;
          if (values[at + k] < brackets.lower[k] || !(values[at + k] <= brackets.upper[k])) {
            values[at + k] = brackets.middle(k);
          }
        }
      }
      if (size == 0) {
        return;
      }
      Probes probes = count(new Probes(points, size), Precision.PLAIN, team);
      brackets.narrow(probes);
      for (int k = 0, next = 0; k < settled.length; k++) {
        if (!settled[k]) {
          brackets.narrow(k, probes, Arrays.binarySearch(probes.points, points[next++]));
        }
      }
    }
  }

  /** Returns the place of the next point inside a bracket, or 0 if the value is enclosed. */
  private long nextPoint(Brackets brackets, int k, double estimate, long stride) {
    long lower = Brackets.ordinal(brackets.lower[k]);
    long upper = Brackets.ordinal(brackets.upper[k]);
    long place = Brackets.ordinal(estimate);
    long point;
    if (upper - lower <= 2 * grid) {
      return 0;
    } else if (place < lower) {
      point = lower + Math.min(stride, (upper - lower) / 2);
    } else if (place > upper) {
      point = upper - Math.min(stride, (upper - lower) / 2);
    } else if (place - lower > 2 * grid) {
      point = place - grid;
    } else if (upper - place > 2 * grid) {
      point = place + 2 * grid;
    } else {
      return 0;
    }
    return point & -grid;
  }
}
