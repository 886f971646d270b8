package dev.svals.cli.internal.terminal;

import dev.svals.solver.Progress;
import java.io.IOException;
import java.io.OutputStream;
import java.io.PrintStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Locale;
import java.util.function.DoubleConsumer;
import me.tongfei.progressbar.DelegatingProgressBarConsumer;
import me.tongfei.progressbar.ProgressBar;
import me.tongfei.progressbar.ProgressBarBuilder;
import me.tongfei.progressbar.ProgressBarStyle;
import org.jspecify.annotations.Nullable;

/** A progress bar for long work, shown only where standard error is a terminal. */
public final class ProgressDisplay implements Progress {
  private static final long DELAY_NANOS = 700_000_000;
  private static final int WIDTH = 72;
  private static final int STEPS = 100;

  private final PrintStream err;
  private final long start = System.nanoTime();
  private boolean hidden;
  private boolean drawn;
  private boolean lineOpen;
  private String task = "";
  private @Nullable ProgressBar bar;

  ProgressDisplay(PrintStream err) {
    this.err = err;
  }

  void hide() {
    hidden = true;
  }

  @Override
  public void update(Stage stage, double fraction) {
    show(stage.name(), fraction);
  }

  /** Returns the receiver of the fraction of the file that has been read. */
  public DoubleConsumer reading() {
    return fraction -> show("reading", fraction);
  }

  /** Shows how many of the matrices known so far are done. */
  public void count(long done, long known) {
    show("matrices", done, known);
  }

  private void show(String newTask, double fraction) {
    show(newTask, (long) (fraction * STEPS), STEPS);
  }

  private void show(String newTask, long step, long steps) {
    if (hidden || System.nanoTime() - start < DELAY_NANOS) {
      return;
    }
    if (bar == null || !newTask.equals(task)) {
      clear();
      hidden = !isTerminal("svals.terminal", 2);
      if (hidden) {
        return;
      }
      task = newTask;
      bar =
          new ProgressBarBuilder()
              .setTaskName(task.toLowerCase(Locale.ROOT))
              .setInitialMax(steps)
              .setStyle(ProgressBarStyle.ASCII)
              .setUpdateIntervalMillis(200)
              .hideEta()
              .setConsumer(new DelegatingProgressBarConsumer(this::draw, WIDTH))
              .build();
    }
    bar.maxHint(steps).stepTo(step);
  }

  void clear() {
    if (bar != null) {
      bar.close();
      bar = null;
      erase();
    }
  }

  /**
   * Wraps standard output so that results and the bar do not overwrite each other on a terminal.
   */
  public OutputStream sharingTerminal(OutputStream out) {
    if (!isTerminal("svals.terminalOutput", 1)) {
      return out;
    }
    return new OutputStream() {
      @Override
      public void write(int one) throws IOException {
        write(new byte[] {(byte) one}, 0, 1);
      }

      @Override
      public void write(byte[] bytes, int from, int count) throws IOException {
        synchronized (ProgressDisplay.this) {
          erase();
          out.write(bytes, from, count);
          out.flush();
          lineOpen = count == 0 ? lineOpen : bytes[from + count - 1] != '\n';
        }
      }
    };
  }

  /** The bar's own thread calls this. It must not draw over the start of a result. */
  private synchronized void draw(String line) {
    if (!lineOpen) {
      err.print("\r" + line);
      err.flush();
      drawn = true;
    }
  }

  private synchronized void erase() {
    if (drawn) {
      draw(" ".repeat(WIDTH) + "\r");
      drawn = false;
    }
  }

  /**
   * Whether a descriptor is a terminal. Java cannot tell, so the launcher sets a property; without
   * it, /proc is asked.
   */
  private static boolean isTerminal(String property, int descriptor) {
    String told = System.getProperty(property);
    if (told != null) {
      return Boolean.parseBoolean(told);
    }
    try {
      String device = Files.readSymbolicLink(Path.of("/proc/self/fd/" + descriptor)).toString();
      return device.startsWith("/dev/pts/") || device.startsWith("/dev/tty");
    } catch (IOException notLinux) {
      return false;
    }
  }
}
