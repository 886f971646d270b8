package dev.svals.bounds.internal.entries;

import dev.svals.core.internal.arithmetic.Wide;
import java.util.Arrays;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** A computed qd array, in double-double with separate exponents. */
@SuppressWarnings("ArrayRecordComponent") // Compared by content, below.
public record WideEntries(Wide[] qs, Wide[] es, @Nullable Wide uncertainty) implements Entries {
  /** Takes an array that has no error of a reduction. */
  public WideEntries(Wide[] qs, Wide[] es) {
    this(qs, es, null);
  }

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

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof WideEntries that
        && Arrays.equals(qs, that.qs)
        && Arrays.equals(es, that.es)
        && Objects.equals(uncertainty, that.uncertainty);
  }

  @Override
  public int hashCode() {
    return Objects.hash(Arrays.hashCode(qs), Arrays.hashCode(es), uncertainty);
  }
}
