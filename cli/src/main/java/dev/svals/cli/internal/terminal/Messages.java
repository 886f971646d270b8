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

  /** Says something in one line. */
  public void warn(String message) {
    print("svals: " + printable(message));
  }

  /** Returns the user's text in one line, in which it cannot steer the terminal. */
  public static String printable(String text) {
    char[] line = text.toCharArray();
    for (int i = 0; i < line.length; i++) {
      char c = line[i];
      if ((c < ' ' || c > '~')
          && (Character.isISOControl(c) || Character.getType(c) == Character.FORMAT)) {
        line[i] = '?';
      }
    }
    return new String(line);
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
