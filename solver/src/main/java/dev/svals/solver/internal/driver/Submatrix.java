package dev.svals.solver.internal.driver;

import dev.svals.bounds.internal.entries.Entries;
import dev.svals.core.internal.arithmetic.Wide;
import dev.svals.core.internal.runtime.Span;

/** A principal submatrix of a padded matrix, with its rows perhaps in reverse order. */
record Submatrix(Entries matrix, Span rows, boolean reversed) implements Entries {
  /**
   * Returns the submatrix that has the larger of its end rows on top, where Sturm counts are
   * quickest.
   */
  static Submatrix largeEndUp(Entries matrix, Span rows) {
    Wide top = matrix.paddedQ(rows.from());
    return new Submatrix(matrix, rows, matrix.paddedQ(rows.to() - 1).minus(top).high() > 0);
  }

  @Override
  public int order() {
    return rows.size();
  }

  @Override
  public boolean isWide() {
    return false;
  }

  @Override
  public Wide exactQ(int i) {
    return matrix.paddedQ(reversed ? rows.to() - 1 - i : rows.from() + i);
  }

  @Override
  public Wide exactE(int i) {
    return matrix.paddedE(reversed ? rows.to() - 2 - i : rows.from() + i);
  }
}
