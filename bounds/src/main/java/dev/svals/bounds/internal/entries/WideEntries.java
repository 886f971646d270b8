package dev.svals.bounds.internal.entries;

import dev.svals.bounds.internal.arithmetic.Wide;

/** A qd array that was computed, and that doubles could not hold without loss. */
@SuppressWarnings("ArrayRecordComponent") // Never compared as a whole.
public record WideEntries(Wide[] qs, Wide[] es) implements Entries {
  @Override
  public int order() {
    return qs.length;
  }

  @Override
  public boolean isWide() {
    return qs.length > 0 && es.length == qs.length;
  }

  @Override
  public Wide exactQ(int i) {
    return qs[i];
  }

  @Override
  public Wide exactE(int i) {
    return es[i];
  }
}
