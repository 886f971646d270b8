package dev.svals.io.internal.sink;

/**
 * The base class of {@code ReadHints}. It keeps their state out of the API; {@link Hints#of} reads
 * it.
 */
public abstract class HintHolder {
  final Hints hints;

  /** Holds hints that nobody changes any more. */
  protected HintHolder(Hints hints) {
    this.hints = hints;
  }
}
