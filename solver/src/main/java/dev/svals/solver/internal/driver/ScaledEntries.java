package dev.svals.solver.internal.driver;

import dev.svals.bounds.internal.entries.Entries;
import dev.svals.core.internal.arithmetic.Wide;

/** A matrix times 2^(exponent/2), so its qd array times 2^exponent. */
public record ScaledEntries(Entries matrix, long exponent) implements Entries {
  /** With the norm near 2⁵¹², σ_min is a normal double wherever their ratio is finite. */
  private static final int MIDDLE = 2 * 512;

  /** Returns the multiple of a matrix whose largest entry is near 2⁵¹². */
  public static Entries toMiddle(Entries matrix) {
    return new ScaledEntries(matrix, (MIDDLE - matrix.largestExponent()) & ~1L);
  }

  @Override
  public int order() {
    return matrix.order();
  }

  @Override
  public boolean isWide() {
    return matrix.isWide();
  }

  @Override
  public Wide exactQ(int i) {
    return matrix.exactQ(i).scaled(exponent);
  }

  @Override
  public Wide exactE(int i) {
    return matrix.exactE(i).scaled(exponent);
  }
}
