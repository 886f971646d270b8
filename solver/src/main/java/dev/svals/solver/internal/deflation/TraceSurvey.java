package dev.svals.solver.internal.deflation;

import dev.svals.bounds.internal.traces.Laguerre;
import dev.svals.bounds.internal.traces.SecondOrderTraces;
import dev.svals.solver.internal.qd.ActiveBlock;
import dev.svals.solver.internal.qd.Negligible;

/**
 * One read of a block that finds where it splits, and runs Algorithm 2 of Yamashita, Kimura and
 * Yamamoto for the traces J₁ and J₂ of the rows above the split.
 */
public final class TraceSurvey {
  private int rows;
  private double first;
  private double second;
  private double largestTerm;

  /** Reads from the top, and returns the row below the first negligible e, or else the end. */
  public int untilSplit(ActiveBlock block) {
    double[] q = block.q;
    double[] e = block.e;
    double slack = block.slack(0);
    SecondOrderTraces traces = new SecondOrderTraces();
    traces.add(0, q[block.start]);
    double largest = traces.term();
    int i = block.start + 1;
    for (; i < block.end; i++) {
      double link = e[i - 1];
      if (link * traces.term() <= Negligible.EPSILON_SQUARED
          || (link <= slack && Negligible.link(q, e, i - 1, 0, slack))) {
        break;
      }
      traces.add(link, q[i]);
      if (traces.term() > largest) {
        largest = traces.term();
      }
    }
    rows = i - block.start;
    first = traces.first();
    second = traces.second();
    largestTerm = largest;
    return i;
  }

  /** Returns Laguerre's lower bound of λ_min, or 0 if the traces overflowed. */
  public double lowerBound() {
    return second < Double.POSITIVE_INFINITY ? Laguerre.bound(rows, first, second) : 0;
  }

  /** Returns an upper bound of λ_min. */
  public double upperBound() {
    return Math.min(leastPivot(), first / second);
  }

  /** Returns the least d of an unshifted sweep, which is 1 over the largest term of J₁. */
  public double leastPivot() {
    return 1 / largestTerm;
  }
}
