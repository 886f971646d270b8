package dev.svals.io.internal.sink;

/**
 * The part of the public hints that the command reaches, through {@link Hints#of}, and that is not
 * API.
 */
public abstract class HintHolder {
  final Hints hints;

  /** Holds hints that nobody changes any more. */
  protected HintHolder(Hints hints) {
    this.hints = hints;
  }
}
