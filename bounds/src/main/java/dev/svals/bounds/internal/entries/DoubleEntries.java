package dev.svals.bounds.internal.entries;

import dev.svals.core.internal.arithmetic.Wide;

/**
 * The two diagonals as a caller gave them.
 *
 * @param squared whether they are q and e, and not b and c
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared as a whole.
public record DoubleEntries(double[] main, double[] off, boolean squared) implements Entries {
  @Override
  public int order() {
    return main.length;
  }

  @Override
  public boolean isWide() {
    return main.length > 0 && off.length == main.length;
  }

  @Override
  public double q(int i) {
    return squared ? main[i] : main[i] * main[i];
  }

  @Override
  public double e(int i) {
    return squared ? off[i] : off[i] * off[i];
  }

  @Override
  public Wide exactQ(int i) {
    return squared ? Wide.of(main[i]) : Wide.squareOf(main[i]);
  }

  @Override
  public Wide exactE(int i) {
    return squared ? Wide.of(off[i]) : Wide.squareOf(off[i]);
  }
}
