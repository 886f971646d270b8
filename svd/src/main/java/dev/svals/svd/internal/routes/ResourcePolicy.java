package dev.svals.svd.internal.routes;

/**
 * The memory, thread and progress policy of a {@link SvdRequest}, from the library or the command
 * line. Each refuses in its own words.
 */
public interface ResourcePolicy {
  /** Returns whether this many bytes fit the heap. */
  boolean fits(double bytes);

  /** Returns the message for something that needs more bytes than fit. */
  String shortage(double bytes, String what);

  /** Returns how one asks for the largest values, with or without dropping the dense options. */
  String askingForLargest(boolean withoutDenseOptions);

  /** Returns the message for constant columns, counted from 0, that were to be standardized. */
  String constant(int[] columns);

  /** Returns the exception that refuses a matrix. */
  RuntimeException refusal(String message);

  /** Is told that this many entries of a sparse matrix have been read. */
  default void holdsEntries(long count) {}

  /** Returns how many of this many threads the next stage may use. */
  default int threadsOf(int most) {
    return most;
  }

  /**
   * Returns whether rows that would stream as they come are to be held, at this many bytes in all,
   * and to stream on the thread that solves them.
   */
  default boolean postponesStream(double bytes) {
    return false;
  }

  /** Returns the fraction of a stream that has come, or 1 if that is unknown. */
  default double fractionRead() {
    return 1;
  }
}
