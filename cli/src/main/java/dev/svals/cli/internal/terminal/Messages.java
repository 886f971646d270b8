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

  /** Prints a note on how the input was understood, except under --quiet. */
  public void note(String message) {
    if (!quiet) {
      warn(message);
    }
  }

  /** Prints a one-line warning or error, also under --quiet. */
  public void warn(String message) {
    print("svals: " + printable(message));
  }

  /** Returns text with its control and format characters replaced, so that it is safe to print. */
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
