package dev.svals.solver.internal.iteration;

import dev.svals.bounds.internal.traces.Laguerre;
import dev.svals.bounds.internal.traces.SecondOrderTraces;
import dev.svals.solver.internal.qd.ActiveBlock;
import dev.svals.solver.internal.qd.DeflationCriteria;

/**
 * One scan of a block that finds where it splits, and runs Algorithm 2 of Yamashita, Kimura and
 * Yamamoto for the traces J₁ and J₂ of the rows above the split.
 */
public final class TraceScan {
  private int rows;
  private double j1;
  private double j2;
  private double largestTerm;

  /** Reads from the top, and returns the row below the first negligible e, or else the end. */
  public int untilSplit(ActiveBlock block) {
    double[] q = block.q;
    double[] e = block.e;
    double tolerance = block.tolerance(0);
    SecondOrderTraces traces = new SecondOrderTraces();
    traces.add(0, q[block.start]);
    double largest = traces.term();
    int i = block.start + 1;
    for (; i < block.end; i++) {
      double eAbove = e[i - 1];
      if (eAbove * traces.term() <= DeflationCriteria.EPSILON_SQUARED
          || (eAbove <= tolerance && DeflationCriteria.splitsAt(q, e, i - 1, 0, tolerance))) {
        break;
      }
      traces.add(eAbove, q[i]);
      if (traces.term() > largest) {
        largest = traces.term();
      }
    }
    rows = i - block.start;
    j1 = traces.first();
    j2 = traces.second();
    largestTerm = largest;
    return i;
  }

  /** Returns Laguerre's lower bound of λ_min, or 0 if the traces overflowed. */
  public double lowerBound() {
    return j2 < Double.POSITIVE_INFINITY ? Laguerre.bound(rows, j1, j2) : 0;
  }

  /** Returns an upper bound of λ_min. */
  public double upperBound() {
    return Math.min(leastPivot(), j1 / j2);
  }

  /** Returns the least d of an unshifted sweep, which is 1 over the largest term of J₁. */
  public double leastPivot() {
    return 1 / largestTerm;
  }
}
