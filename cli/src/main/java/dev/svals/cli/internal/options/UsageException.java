package dev.svals.cli.internal.options;

/** An invalid command line. The exit status is 2. */
public final class UsageException extends RuntimeException {
  private static final long serialVersionUID = 1;

  /** Fails with this message. */
  public UsageException(String message) {
    super(message);
  }
}
