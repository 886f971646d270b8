package dev.svals.bounds.internal.entries;

/**
 * The part of a public matrix that the other modules reach, through {@link Entries#of} and {@link
 * Entries#behind}, and that is not API.
 *
 * @param <M> the type of the matrix
 */
public abstract class EntryHolder<M> {
  final Entries entries;

  /** Holds the entries with which the matrix is solved. */
  protected EntryHolder(Entries entries) {
    this.entries = entries;
  }

  /** Returns a matrix whose accessors give the same entries, and which is solved with these. */
  protected abstract M solvedWith(Entries precise);
}
