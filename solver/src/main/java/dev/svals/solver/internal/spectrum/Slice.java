package dev.svals.solver.internal.spectrum;

import dev.svals.bounds.internal.entries.Entries;
import dev.svals.core.internal.arithmetic.Wide;
import dev.svals.core.internal.runtime.Span;

/** Some rows of a padded matrix as a square one of their own, perhaps turned over. */
record Slice(Entries matrix, Span rows, boolean turned) implements Entries {
  /** Returns the slice that has the larger of its end rows on top, where counts are quickest. */
  static Slice largeEndUp(Entries matrix, Span rows) {
    Wide top = matrix.paddedQ(rows.from());
    return new Slice(matrix, rows, matrix.paddedQ(rows.to() - 1).minus(top).high() > 0);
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
    return matrix.paddedQ(turned ? rows.to() - 1 - i : rows.from() + i);
  }

  @Override
  public Wide exactE(int i) {
    return matrix.paddedE(turned ? rows.to() - 2 - i : rows.from() + i);
  }
}
