package dev.svals.cli.internal.terminal;

import java.io.PrintStream;

/** Everything that goes to standard error. */
public final class Messages implements AutoCloseable {
  private final PrintStream err;
  private final ProgressDisplay progress;
  private boolean quiet;

  /** Writes to this stream. */
  public Messages(PrintStream err) {
    this.err = err;
    this.progress = new ProgressDisplay(err);
  }

  /** Hides notes and the progress bar. */
  public void beQuiet() {
    quiet = true;
    progress.hide();
  }

  /** Returns the progress bar. */
  public ProgressDisplay progress() {
    return progress;
  }

  /** Says how the input was understood, unless told to be quiet. */
  public void note(String message) {
    if (!quiet) {
      warn(message);
    }
  }

  /** Says something in one line, in which the user's text cannot steer the terminal. */
  public void warn(String message) {
    StringBuilder line = new StringBuilder("svals: ");
    for (int i = 0; i < message.length(); i++) {
      char c = message.charAt(i);
      line.append(Character.isISOControl(c) || Character.getType(c) == Character.FORMAT ? '?' : c);
    }
    print(line.toString());
  }

  /** Prints a line as it is. */
  public void print(String line) {
    progress.clear();
    err.println(line);
  }

  @Override
  public void close() {
    progress.clear();
  }
}
