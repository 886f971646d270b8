package dev.svals.bounds.internal.traces;

import dev.svals.bounds.internal.entries.Entries;
import org.jspecify.annotations.Nullable;

/**
 * J₁ and J₂ by Algorithm 2 of Yamashita, Kimura and Yamamoto: row by row, with one division each.
 * An instance that stays within one method is kept in registers by escape analysis, so other loops
 * can update one at no allocation.
 */
public final class SecondOrderTraces {
  private double h1;
  private double h2;
  private double first;
  private double second;

  /** Returns the traces of a square matrix, or null where doubles could overflow or underflow. */
  public static @Nullable SecondOrderTraces of(Entries matrix) {
    SecondOrderTraces traces = new SecondOrderTraces();
    for (int i = 0; i < matrix.order(); i++) {
      double q = matrix.q(i);
      if (!FirstOrderTerms.isInSafeRange(q)) {
        return null;
      }
      traces.add(i == 0 ? 0 : matrix.e(i - 1), q);
    }
    return Double.isFinite(traces.second) ? traces : null;
  }

  /** Takes the next row's q, and the e between it and the row above. */
  public void add(double e, double q) {
    double inverse = 1 / q;
    double f = e * inverse;
    double fromPrevious = f * h1;
    double before = h1;
    h1 = fromPrevious + inverse;
    h2 = f * h2 + (fromPrevious * before + h1 * h1);
    first += h1;
    second += h2;
  }

  /** Returns the last row's term of J₁, which is 1 over its pivot d in an unshifted sweep. */
  public double term() {
    return h1;
  }

  /** Returns J₁ of the rows so far. */
  public double first() {
    return first;
  }

  /** Returns J₂ of the rows so far. */
  public double second() {
    return second;
  }
}
