package dev.svals.solver.internal.plan;

import static dev.svals.core.internal.arithmetic.Rounding.EPSILON;

import dev.svals.bounds.internal.traces.Laguerre;
import dev.svals.bounds.internal.traces.SecondOrderTraces;
import dev.svals.core.internal.arithmetic.Exact;
import dev.svals.core.internal.arithmetic.Wide;
import dev.svals.core.internal.runtime.Span;
import dev.svals.solver.internal.qd.DeflationCriteria;
import dev.svals.solver.internal.qd.ShiftSource;
import dev.svals.solver.internal.qd.TracedPass;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * dqds (Fernando and Parlett) with Laguerre's shifts for small orders, in place and one sweep at a
 * time, like LAPACK's DLASQ2. It shares its deflation criteria, traces and shift with the general
 * iteration. An instance serves one thread, for any number of matrices.
 *
 * <p>No Sturm count checks its values. So it declines a matrix that exceeds the limits of {@link
 * SolverPlanner}, or whose values span too wide a range for one scaling.
 */
public final class SmallDqds {

  /** The largest entry is scaled to 2 to this power, which centres J₂ in the range of doubles. */
  private static final int SCALED_EXPONENT = 200;

  /**
   * The least scaled eigenvalue that is accepted, apart from exact zeros. An e below {@link
   * DeflationCriteria#LEAST_DIVISOR} is dropped, and is negligible beside this.
   */
  private static final double LEAST_VALUE = 0x1p-440;

  /** The share of the shifts' sum by which a deflation may move an eigenvalue. */
  private static final double TOLERANCE = EPSILON / 2;

  /** The value of e that marks a split. */
  private static final double SPLIT = -1;

  /** The matrix, for the caller to fill. */
  public final double[] diagonal = new double[SolverPlanner.SMALL_ORDER];

  public final double[] superdiagonal = new double[SolverPlanner.SMALL_ORDER];

  /** The list that gains each sweep, if the caller sets one. */
  @SuppressWarnings("exports") // Only this module traces.
  public @Nullable List<TracedPass> passes;

  private final double[] q = new double[SolverPlanner.SMALL_ORDER];
  private final double[] e = new double[SolverPlanner.SMALL_ORDER];

  /** For the block that ends in each row, the sum of its shifts and the rounding error of that. */
  private final double[] shiftSums = new double[SolverPlanner.SMALL_ORDER];

  private final double[] shiftErrors = new double[SolverPlanner.SMALL_ORDER];

  /**
   * J₁ and J₂ of the rows from tracedTop to each row, so that they stay valid after a deflation.
   */
  private final double[] j1 = new double[SolverPlanner.SMALL_ORDER];

  private final double[] j2 = new double[SolverPlanner.SMALL_ORDER];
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
      largest = larger(largest, larger(Math.abs(diagonal[i]), Math.abs(superdiagonal[i])));
    }
    int exponent = Math.getExponent(largest) - SCALED_EXPONENT;
    if (largest != 0
        && (exponent < Double.MIN_EXPONENT
            || exponent > Double.MAX_EXPONENT - SCALED_EXPONENT - 2)) {
      return false;
    }
    int zeros = square(n, largest == 0 ? 1 : Wide.scale(1, -exponent));
    trace(0, n - 1);
    if (!SolverPlanner.suitsSmallDqds(n, Wide.scale(j1[n - 1], 2 * SCALED_EXPONENT))
        || !iterate(n, 2L * exponent)) {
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
    superdiagonal[n - 1] = 0;
    for (int i = 0; i != n; i++) {
      double b = diagonal[i] * factor;
      double c = superdiagonal[i] * factor;
      q[i] = b * b;
      e[i] = c * c;
      singular |= diagonal[i] == 0;
      if (singular && superdiagonal[i] == 0) {
        zeros++;
        singular = false;
      }
    }
    shiftSums[n - 1] = 0;
    shiftErrors[n - 1] = 0;
    return zeros;
  }

  /** Leaves the eigenvalues in q, from the last row up. */
  private boolean iterate(int n, long exponent) {
    sweeps = 0;
    for (int last = n - 1; last >= 0; ) {
      double sum = shiftSums[last];
      double shiftError = shiftErrors[last];
      int top = topOfBlock(last, sum, shiftError);
      if (top >= last - 1) {
        if (top < last) {
          solveTwoByTwo(top);
          q[top] = sum + (q[top] + shiftError);
        }
        q[last] = sum + (q[last] + shiftError);
        last = top - 1;
      } else {
        double shift = shift(top, last);
        if (++sweeps > SolverPlanner.SMALL_SWEEPS_PER_VALUE * n || !sweep(top, last, shift)) {
          return false;
        }
        if (passes != null) {
          Span rows = new Span(top, last + 1);
          passes.add(
              new TracedPass(
                  rows, 1, ShiftSource.LAGUERRE, true, shift, sum, e[last - 1], exponent));
        }
        shiftSums[last] = sum + shift;
        shiftErrors[last] = shiftError + Exact.sumError(sum, shift, shiftSums[last]);
      }
    }
    return true;
  }

  /**
   * Returns where the last block starts. A block that splits off keeps the sum of shifts so far.
   */
  private int topOfBlock(int last, double sum, double shiftError) {
    double tolerance = TOLERANCE * sum;
    // Above this, only the last e can be negligible: it has a pivot to be compared with.
    double threshold = larger(tolerance, DeflationCriteria.LEAST_DIVISOR);
    for (int i = last - 1; i != -1; i--) {
      if (e[i] > threshold && i != last - 1) {
        continue;
      }
      if (e[i] == SPLIT) {
        return i + 1;
      }
      if (e[i] <= DeflationCriteria.LEAST_DIVISOR
          || DeflationCriteria.splitsAt(q, e, i, i == last - 1 ? q[last] : 0, tolerance)) {
        e[i] = SPLIT;
        shiftSums[i] = sum;
        shiftErrors[i] = shiftError;
        return i + 1;
      }
    }
    return 0;
  }

  /** Returns Laguerre's bound, or 0 if the block is numerically singular. */
  private double shift(int top, int last) {
    if (top != tracedTop) {
      trace(top, last);
    }
    double bound = Laguerre.bound(last - top + 1, j1[last], j2[last]);
    return bound > DeflationCriteria.LEAST_DIVISOR ? bound : 0;
  }

  private void trace(int top, int last) {
    tracedTop = top;
    SecondOrderTraces traces = new SecondOrderTraces();
    for (int i = top; i != last + 1; i++) {
      traces.add(i == top ? 0 : e[i - 1], q[i]);
      j1[i] = traces.first();
      j2[i] = traces.second();
    }
  }

  /** One dqds sweep. The traces of its result are computed during the latency of its divisions. */
  private boolean sweep(int top, int last, double tau) {
    SecondOrderTraces traces = new SecondOrderTraces();
    double eAbove = 0;
    double d = q[top] - tau;
    boolean positive = d >= 0;
    for (int i = top; i != last; i++) {
      double sum = d + e[i];
      double t = q[i + 1] / sum;
      d = d * t - tau;
      positive &= d >= 0;
      traces.add(eAbove, sum);
      j1[i] = traces.first();
      j2[i] = traces.second();
      eAbove = e[i] * t;
      q[i] = sum;
      e[i] = eAbove;
    }
    q[last] = d;
    traces.add(eAbove, d);
    j1[last] = traces.first();
    j2[last] = traces.second();
    return positive;
  }

  /**
   * Solves a 2 × 2 block: the larger root by the quadratic formula, the other by the determinant.
   */
  private void solveTwoByTwo(int i) {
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
