package dev.svals.cli.internal.command;

import dev.svals.solver.Progress;
import java.util.StringJoiner;
import org.jspecify.annotations.Nullable;

/** Times the stages of a run for --stats, and hands their progress on. */
final class StageClock implements Progress {
  /** The stages are reading, waiting, reducing, and solving, bounds or comparing. */
  private static final int MOST_STAGES = 4;

  private final @Nullable Progress display;
  private final String[] stages = new String[MOST_STAGES + 1];
  private final long[] starts = new long[MOST_STAGES + 1];
  private int current = -1;

  StageClock(@Nullable Progress display) {
    this.display = display;
    begin("reading");
  }

  @Override
  public void update(Stage reported, double fraction) {
    if (reported != Stage.REDUCING) {
      endReducing();
    }
    if (display != null) {
      display.update(reported, fraction);
    }
  }

  /** Ends the current stage, and starts the one with this name. */
  void begin(String next) {
    stages[++current] = next;
    starts[current] = System.nanoTime();
  }

  /** Ends the last stage, and returns the times of all. */
  String stop() {
    endReducing();
    begin("");
    StringJoiner times = new StringJoiner(", ");
    for (int k = 0; k < current; k++) {
      times.add(stages[k] + " " + (starts[k + 1] - starts[k]) / 1_000_000 + " ms");
    }
    return times.toString();
  }

  private void endReducing() {
    if (stages[current].equals("reducing")) {
      begin("solving");
    }
  }
}
