package dev.svals.dense.internal.small;

import org.jspecify.annotations.Nullable;

/**
 * The workspaces of {@link SmallSvd} that all threads share, without a lock. A thread-local one
 * would cost memory for each thread, and keep the class loader reachable from it.
 *
 * <p>A thread's id chooses its slot, so that it finds its last workspace in its own cache. The
 * table starts with one slot, and doubles when two calls collide. Slots are written without
 * synchronization: a lost write costs an allocation, and a workspace's arrays are final.
 */
final class SmallWorkspaces {
  /** A power of two, and at least twice the processors. */
  private static final int MOST_SLOTS =
      Integer.highestOneBit(4 * Runtime.getRuntime().availableProcessors() - 1);

  private static final int LEAST_ENTRIES = 16;

  private static volatile @Nullable SmallSvd[] slots = new SmallSvd[1];

  private SmallWorkspaces() {}

  /** Returns a workspace for so many entries, which no other call gets until it is closed. */
  @SuppressWarnings("deprecation") // Java 17 has no threadId().
  static SmallSvd take(int entries) {
    @Nullable SmallSvd[] table = slots;
    int home = (int) Thread.currentThread().getId();
    SmallSvd usual = table[home & (table.length - 1)];
    return usual != null && usual.capacity() >= entries && usual.tryTake()
        ? usual
        : takeAnother(table, home, entries);
  }

  private static SmallSvd takeAnother(@Nullable SmallSvd[] table, int home, int entries) {
    for (int probe = 0; probe < table.length; probe++) {
      SmallSvd found = table[(home + probe) & (table.length - 1)];
      if (found == null || found.capacity() < entries) {
        return create(table, home + probe, entries);
      }
      if (found.tryTake()) {
        return found;
      }
      if (table.length < MOST_SLOTS) {
        @Nullable SmallSvd[] larger = new SmallSvd[2 * table.length];
        slots = larger;
        return create(larger, home, entries);
      }
    }
    // More are taken than threads can run, so this one replaces a workspace of a waiting thread.
    return create(table, home, entries);
  }

  private static SmallSvd create(@Nullable SmallSvd[] table, int slot, int entries) {
    SmallSvd created =
        new SmallSvd(Integer.highestOneBit(2 * Math.max(LEAST_ENTRIES, entries) - 1));
    table[slot & (table.length - 1)] = created;
    return created;
  }
}
