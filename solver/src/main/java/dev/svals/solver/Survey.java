package dev.svals.solver;

import dev.svals.bounds.internal.Laguerre;

/**
 * One read of a block that finds where it splits, and runs Algorithm 2 of Yamashita, Kimura and
 * Yamamoto for the traces J₁ and J₂ of the rows above the split.
 */
final class Survey {
  private int rows;
  private double first;
  private double second;
  private double largestTerm;
  private double largestTowering;

  /** Reads from the top, and returns the row below the first negligible e, or else the end. */
  int untilSplit(ActiveBlock block) {
    double[] q = block.q;
    double[] e = block.e;
    double shift = block.shift();
    double tolerance = Negligible.EPSILON * shift;
    double h1 = 1 / q[block.start];
    double p = h1 * h1;
    double h2 = p;
    double j1 = h1;
    double j2 = h2;
    double largest = h1;
    double towering = 0;
    int i = block.start + 1;
    for (; i < block.end; i++) {
      double link = e[i - 1];
      if (link * h1 <= Negligible.EPSILON_SQUARED
          || (link <= tolerance && Negligible.link(q, e, i - 1, 0, shift))) {
        break;
      }
      if (link > towering && link * h1 > Disorder.RATIO) {
        towering = link;
      }
      double inverse = 1 / q[i];
      double f = link * inverse;
      h1 = f * h1 + inverse;
      double carried = f * p;
      p = h1 * h1;
      h2 = f * h2 + (carried + p);
      j1 += h1;
      j2 += h2;
      if (h1 > largest) {
        largest = h1;
      }
    }
    rows = i - block.start;
    first = j1;
    second = j2;
    largestTerm = largest;
    largestTowering = towering;
    return i;
  }

  /** Returns Laguerre's lower bound of λ_min, or 0 if the traces overflowed. */
  double lowerBound() {
    return second < Double.POSITIVE_INFINITY ? Laguerre.bound(rows, first, second) : 0;
  }

  /** Returns an upper bound of λ_min. */
  double upperBound() {
    return Math.min(leastPivot(), first / second);
  }

  /** Returns the largest e that is over {@link Disorder#RATIO} times its d, or 0. */
  double toweringEntry() {
    return largestTowering;
  }

  /** Returns the least d of an unshifted sweep, which is 1 over the largest term of J₁. */
  double leastPivot() {
    return 1 / largestTerm;
  }
}
