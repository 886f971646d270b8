package dev.svals.cli.internal.command;

import dev.svals.bounds.Bidiagonal;
import dev.svals.solver.Options;
import dev.svals.solver.SingularValues;
import dev.svals.svd.Svd;
import java.util.Arrays;

/**
 * Solves a small matrix on an idle core while a large file is read, so that the kernels are loaded
 * and compiled by the time that they are needed.
 */
public final class JitWarmup extends Thread {
  /** A smaller file is done before compiled code could help. */
  private static final long LEAST_BYTES = 200_000;

  /** Large enough for the blocked reduction, and for loops as long as those of real work. */
  private static final int ORDER = 240;

  private static final int BIDIAGONAL_ORDER = 1000;

  private final boolean bidiagonal;

  private JitWarmup(boolean bidiagonal) {
    super("svals-jit-warmup");
    this.bidiagonal = bidiagonal;
    setDaemon(true);
  }

  /**
   * Starts the warm-up if an argument names a large file. It runs before the option parser, which
   * is slow to load.
   */
  public static void startFor(String[] words) {
    boolean large = false;
    boolean bidiagonal = false;
    for (String word : words) {
      // With --each, the warm-up would delay compiling the code that small matrices need.
      if (word.startsWith("--threads") || word.equals("--each")) {
        return;
      }
      large |= new java.io.File(word).length() >= LEAST_BYTES;
      bidiagonal |= word.equals("--bidiagonal");
    }
    if (large && Runtime.getRuntime().availableProcessors() > 1) {
      try {
        new JitWarmup(bidiagonal).start();
      } catch (OutOfMemoryError refused) {
        return; // The system has no thread to spare, and the warm-up only saves time.
      }
    }
  }

  @Override
  public void run() {
    double[] entries = new double[BIDIAGONAL_ORDER];
    for (int k = 0; k < entries.length; k++) {
      entries[k] = 1 + k * k % 1009;
    }
    Options alone = Options.defaults().withThreads(1);
    try {
      if (bidiagonal) {
        SingularValues.solve(Bidiagonal.ofWide(entries, entries), alone);
      } else {
        double[][] rows = new double[ORDER][];
        for (int i = 0; i < ORDER; i++) {
          rows[i] = Arrays.copyOfRange(entries, 3 * i, 3 * i + ORDER);
        }
        Svd.solve(rows, alone);
      }
    } catch (OutOfMemoryError full) {
      return; // The real work meets a full heap too, and reports it.
    }
  }
}
