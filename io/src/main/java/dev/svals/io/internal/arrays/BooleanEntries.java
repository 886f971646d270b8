package dev.svals.io.internal.arrays;

import dev.svals.io.internal.sink.EntrySink;
import java.util.stream.LongStream;

/** Passes on the entries of a sparse boolean matrix, where true plus true is still 1. */
public final class BooleanEntries implements EntrySink {
  private final EntrySink target;

  /** The places of the true entries, each as its row above its column. */
  private final LongStream.Builder places = LongStream.builder();

  private BooleanEntries(EntrySink target) {
    this.target = target;
  }

  /** Returns the sink for listed entries of a type: the target itself, unless they are booleans. */
  public static EntrySink of(EntryType type, EntrySink target) {
    return type.number() == NumberType.BOOLEAN ? new BooleanEntries(target) : target;
  }

  @Override
  public void add(int row, int column, double real, double imaginary) {
    if (real == 0) {
      target.add(row, column, 0, 0);
    } else {
      places.add((long) row << Integer.SIZE | column);
    }
  }

  @Override
  public void finish() {
    places
        .build()
        .sorted()
        .distinct()
        .forEach(place -> target.add((int) (place >>> Integer.SIZE), (int) place, 1, 0));
    target.finish();
  }
}
