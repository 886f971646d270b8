package dev.svals.bounds.internal.traces;

import dev.svals.bounds.internal.entries.Entries;
import dev.svals.core.internal.arithmetic.Wide;
import org.jspecify.annotations.Nullable;

/**
 * Walks the rows of a square matrix without a zero on its diagonal, giving the first-order term g =
 * (1 + e·g′)/q of the trace recurrence at any scale. From the top, g is the diagonal of (BBᵀ)⁻¹;
 * from the bottom, of (BᵀB)⁻¹.
 *
 * <p>It works in doubles while that is safe, and in {@link Wide} numbers from then on.
 */
public final class FirstOrderTerms {
  /** With squares and g within this factor of 1, (1 + e·g)/q stays a normal double. */
  private static final double TAME = 0x1p330;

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

  static boolean isTame(double square) {
    return square < TAME && square > 1 / TAME;
  }

  /** Moves to the next row, if there is one. */
  public boolean next() {
    if (visited == matrix.order()) {
      return false;
    }
    visited++;
    int row = row();
    int link = downward ? row - 1 : row;
    boolean first = visited == 1;
    double q = matrix.q(row);
    double e = first ? 0 : matrix.e(link);
    if (wideG == null && isTame(q) && (first || (isTame(e) && isTame(g)))) {
      double carried = e * g;
      inherited = carried / (1 + carried);
      g = (1 + carried) / q;
    } else {
      Wide carried = first ? Wide.ZERO : matrix.exactE(link).times(term());
      Wide total = carried.plus(Wide.ONE);
      inherited = carried.over(total).toDouble();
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
