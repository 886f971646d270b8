package dev.svals.solver.internal.small;

import static dev.svals.core.internal.arithmetic.Rounding.EPSILON;

import dev.svals.bounds.internal.traces.Laguerre;
import dev.svals.bounds.internal.traces.SecondOrderTraces;
import dev.svals.core.internal.arithmetic.Exact;
import dev.svals.core.internal.arithmetic.Wide;
import dev.svals.solver.internal.qd.Negligible;

/**
 * dqds with Laguerre's shifts, in place on two short arrays. An instance serves one thread, for any
 * number of matrices.
 *
 * <p>No value is checked by a count. The errors of sweeps can add up, but here the sweeps are few
 * and limited: a matrix that needs more, or a wider range, is declined.
 */
public final class SmallDqds {
  /** The highest order that it takes (the "small" benchmark). */
  public static final int HIGHEST_ORDER = 32;

  /**
   * A value far below the entries gathers the errors of all rows. So beyond this order, J₁ times
   * the square of the largest entry must stay below a bound, which keeps σ_max/σ_min within 2¹⁶.
   */
  static final int HIGHEST_GRADED_ORDER = 16;

  private static final double HIGHEST_TRACE = 0x1p28;

  private static final int SWEEPS_PER_VALUE = 8;

  /** The largest entry is scaled to 2 to this power, which centres J₂ in the range of doubles. */
  private static final int TOP = 200;

  /** A smaller e is dropped, so that no quotient overflows. That is negligible beside … */
  private static final double LEAST_LINK = 0x1p-600;

  /** … the least eigenvalue that is trusted, unless it is one of the exact zeros. */
  private static final double LEAST_VALUE = 0x1p-440;

  /** The share of the shifts' sum by which a deflation may move an eigenvalue. */
  private static final double SLACK = EPSILON / 2;

  /** Stands in e where a block that waits has been cut off. */
  private static final double CUT = -1;

  /** The matrix, for the caller to fill. */
  public final double[] diagonal = new double[HIGHEST_ORDER];

  public final double[] beside = new double[HIGHEST_ORDER];

  private final double[] q = new double[HIGHEST_ORDER];
  private final double[] e = new double[HIGHEST_ORDER];

  /** The sum of the shifts, and what that has lost, for a block that waits and ends in each row. */
  private final double[] sums = new double[HIGHEST_ORDER];

  private final double[] losses = new double[HIGHEST_ORDER];

  /** J₁ and J₂ of the rows from the traced top down to each row, so a deflation keeps them. */
  private final double[] firsts = new double[HIGHEST_ORDER];

  private final double[] seconds = new double[HIGHEST_ORDER];
  private int tracedTop;

  private int sweeps;

  /** Returns the sweeps that the last matrix took. */
  public int sweeps() {
    return sweeps;
  }

  /** Finds the values of the first n rows in descending order, or returns false if it declines. */
  public boolean solve(int n, double[] values) {
    double largest = Math.abs(diagonal[n - 1]);
    for (int i = 0; i != n - 1; i++) {
      largest = larger(largest, larger(Math.abs(diagonal[i]), Math.abs(beside[i])));
    }
    int exponent = Math.getExponent(largest) - TOP;
    if (largest != 0
        && (exponent < Double.MIN_EXPONENT || exponent > Double.MAX_EXPONENT - TOP - 2)) {
      return false;
    }
    int zeros = square(n, largest == 0 ? 1 : Wide.scale(1, -exponent));
    trace(0, n - 1);
    boolean suits =
        n <= HIGHEST_GRADED_ORDER || firsts[n - 1] <= Wide.scale(HIGHEST_TRACE, -2 * TOP);
    if (!suits || !iterate(n)) {
      return false;
    }
    for (int i = 0; i != n; i++) {
      if (q[i] < LEAST_VALUE && (q[i] != 0 || zeros-- == 0)) {
        return false;
      }
      double value = Wide.scale(Math.sqrt(q[i]), exponent);
      int place = i;
      for (; place != 0 && values[place - 1] < value; place--) {
        values[place] = values[place - 1];
      }
      values[place] = value;
    }
    return true;
  }

  /** Fills the qd array, and returns the exact zeros: one for each singular block. */
  private int square(int n, double factor) {
    int zeros = 0;
    boolean singular = false;
    beside[n - 1] = 0;
    for (int i = 0; i != n; i++) {
      double b = diagonal[i] * factor;
      double c = beside[i] * factor;
      q[i] = b * b;
      e[i] = c * c;
      singular |= diagonal[i] == 0;
      if (singular && beside[i] == 0) {
        zeros++;
        singular = false;
      }
    }
    sums[n - 1] = 0;
    losses[n - 1] = 0;
    return zeros;
  }

  /** Leaves the eigenvalues in q, from the last row up. */
  private boolean iterate(int n) {
    sweeps = 0;
    for (int last = n - 1; last >= 0; ) {
      double sum = sums[last];
      double lost = losses[last];
      int top = topOfBlock(last, sum, lost);
      if (top >= last - 1) {
        if (top < last) {
          solvePair(top);
          q[top] = sum + (q[top] + lost);
        }
        q[last] = sum + (q[last] + lost);
        last = top - 1;
      } else {
        double shift = shift(top, last);
        if (++sweeps > SWEEPS_PER_VALUE * n || !sweep(top, last, shift)) {
          return false;
        }
        sums[last] = sum + shift;
        losses[last] = lost + Exact.sumError(sum, shift, sums[last]);
      }
    }
    return true;
  }

  /** Returns where the last block starts. Rows that are newly cut off keep the shifts so far. */
  private int topOfBlock(int last, double sum, double lost) {
    double slack = SLACK * sum;
    // Above this, only the last e can be negligible: it has a pivot to be compared with.
    double doubtful = larger(slack, LEAST_LINK);
    for (int i = last - 1; i != -1; i--) {
      if (e[i] > doubtful && i != last - 1) {
        continue;
      }
      if (e[i] == CUT) {
        return i + 1;
      }
      if (e[i] <= LEAST_LINK || Negligible.link(q, e, i, i == last - 1 ? q[last] : 0, slack)) {
        e[i] = CUT;
        sums[i] = sum;
        losses[i] = lost;
        return i + 1;
      }
    }
    return 0;
  }

  /** Returns Laguerre's bound, or 0 if the block is as good as singular. */
  private double shift(int top, int last) {
    if (top != tracedTop) {
      trace(top, last);
    }
    double bound = Laguerre.bound(last - top + 1, firsts[last], seconds[last]);
    return bound > LEAST_LINK ? bound : 0;
  }

  private void trace(int top, int last) {
    tracedTop = top;
    SecondOrderTraces traces = new SecondOrderTraces();
    for (int i = top; i != last + 1; i++) {
      traces.add(i == top ? 0 : e[i - 1], q[i]);
      firsts[i] = traces.first();
      seconds[i] = traces.second();
    }
  }

  /** A sweep waits for its divisions, so it finds the traces of its result at no cost. */
  private boolean sweep(int top, int last, double tau) {
    SecondOrderTraces traces = new SecondOrderTraces();
    double link = 0;
    double d = q[top] - tau;
    boolean positive = d >= 0;
    for (int i = top; i != last; i++) {
      double sum = d + e[i];
      double t = q[i + 1] / sum;
      d = d * t - tau;
      positive &= d >= 0;
      traces.add(link, sum);
      firsts[i] = traces.first();
      seconds[i] = traces.second();
      link = e[i] * t;
      q[i] = sum;
      e[i] = link;
    }
    q[last] = d;
    traces.add(link, d);
    firsts[last] = traces.first();
    seconds[last] = traces.second();
    return positive;
  }

  /**
   * The larger root has no cancellation that matters beside it; the determinant gives the other.
   */
  private void solvePair(int i) {
    double upper = q[i] + e[i];
    double difference = upper - q[i + 1];
    double root = Math.sqrt(difference * difference + 4 * e[i] * q[i + 1]);
    double large = 0.5 * (upper + q[i + 1] + root);
    q[i + 1] = q[i] / large * q[i + 1];
    q[i] = large;
  }

  private static double larger(double a, double b) {
    return a > b ? a : b;
  }
}
