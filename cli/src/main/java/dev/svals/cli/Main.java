package dev.svals.cli;

import dev.svals.cli.internal.command.CdsTrainingRun;
import dev.svals.cli.internal.command.Command;
import dev.svals.cli.internal.command.JitWarmup;
import dev.svals.cli.internal.options.Arguments;
import dev.svals.cli.internal.options.UsageException;
import dev.svals.cli.internal.terminal.Messages;
import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.PrintStream;

/** The entry point: runs the command, and turns every failure into one line and an exit status. */
public final class Main {
  static final int DONE = 0;
  static final int FAILED = 1;
  static final int WRONG_USAGE = 2;

  private Main() {}

  /** Runs {@code svals} and exits. */
  public static void main(String[] words) {
    if (Boolean.getBoolean("svals.cdsTraining")) {
      CdsTrainingRun.run();
      return;
    }
    JitWarmup.startFor(words);
    // Not System.out, which hides a full disk.
    System.exit(run(words, System.in, new FileOutputStream(FileDescriptor.out), System.err));
  }

  static int run(String[] words, InputStream in, OutputStream out, PrintStream err) {
    try (Messages messages = new Messages(err)) {
      try {
        return new Command(Arguments.parse(words), in, out, messages).run() ? DONE : FAILED;
      } catch (UsageException wrong) {
        messages.warn(wrong.getMessage() + " (see svals --help)");
        return WRONG_USAGE;
      } catch (RuntimeException | OutOfMemoryError failure) {
        messages.warn(Command.describe(failure));
      }
      return FAILED;
    }
  }
}
