package dev.svals.bounds.internal.traces;

import dev.svals.bounds.internal.entries.Entries;
import dev.svals.core.internal.arithmetic.Wide;
import org.jspecify.annotations.Nullable;

/**
 * Iterates over the rows of a square matrix without a zero on its diagonal, giving the first-order
 * term g = (1 + e·g′)/q of the trace recurrence at any scale. From the top, g is the diagonal of
 * (BBᵀ)⁻¹; from the bottom, of (BᵀB)⁻¹.
 *
 * <p>It works in doubles while that is safe, and in {@link Wide} numbers from then on.
 */
public final class FirstOrderTerms {
  /** With squares and g within this factor of 1, (1 + e·g)/q stays a normal double. */
  private static final double SAFE_RANGE = 0x1p330;

  private final Entries matrix;
  private final boolean downward;
  private int visited;
  private double g;
  private @Nullable Wide wideG;
  private double inherited;

  /** Starts before the first row or, going up, after the last. */
  public FirstOrderTerms(Entries matrix, boolean downward) {
    this.matrix = matrix;
    this.downward = downward;
  }

  static boolean isInSafeRange(double square) {
    return square < SAFE_RANGE && square > 1 / SAFE_RANGE;
  }

  /** Moves to the next row, if there is one. */
  public boolean next() {
    if (visited == matrix.order()) {
      return false;
    }
    visited++;
    int row = row();
    int eIndex = downward ? row - 1 : row;
    boolean first = visited == 1;
    double q = matrix.q(row);
    double e = first ? 0 : matrix.e(eIndex);
    if (wideG == null && isInSafeRange(q) && (first || (isInSafeRange(e) && isInSafeRange(g)))) {
      double fromPrevious = e * g;
      inherited = fromPrevious / (1 + fromPrevious);
      g = (1 + fromPrevious) / q;
    } else {
      Wide fromPrevious = first ? Wide.ZERO : matrix.exactE(eIndex).times(term());
      Wide total = fromPrevious.plus(Wide.ONE);
      inherited = fromPrevious.over(total).toDouble();
      wideG = total.over(matrix.exactQ(row));
    }
    return true;
  }

  /** Returns the current row. */
  public int row() {
    return downward ? visited - 1 : matrix.order() - visited;
  }

  /** Returns g. */
  public Wide term() {
    return wideG == null ? Wide.of(g) : wideG;
  }

  /** Returns κ·g. */
  public double termTimes(Wide kappa) {
    return wideG == null
        ? Wide.scale(g * kappa.high(), kappa.exponent())
        : wideG.times(kappa).toDouble();
  }

  /** Returns F·g′/g, the share of g that comes from the previous row: between 0 and 1. */
  public double inherited() {
    return inherited;
  }
}
