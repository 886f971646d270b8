package dev.svals.io.internal.command;

/** Bad input or a failed write, in the command's words. The exit status is 1. */
public final class CommandFailure extends RuntimeException {
  private static final long serialVersionUID = 1;

  /** Fails with this message. */
  public CommandFailure(String message) {
    super(message);
  }
}
