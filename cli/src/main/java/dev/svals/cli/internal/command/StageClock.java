package dev.svals.cli.internal.command;

import dev.svals.solver.Progress;
import java.util.StringJoiner;

/** Times the stages of a run for --stats, and hands their progress on. */
final class StageClock implements Progress {
  private final Progress display;
  private final StringJoiner times = new StringJoiner(", ");
  private String stage = "reading";
  private long start = System.nanoTime();

  StageClock(Progress display) {
    this.display = display;
  }

  @Override
  public void update(Stage reported, double fraction) {
    if (reported != Stage.REDUCING && stage.equals("reducing")) {
      begin("solving");
    }
    display.update(reported, fraction);
  }

  /** Ends the current stage, and starts the one with this name. */
  void begin(String next) {
    long now = System.nanoTime();
    times.add(stage + " " + (now - start) / 1_000_000 + " ms");
    stage = next;
    start = now;
  }

  /** Ends the last stage, and returns the times of all. */
  String stop() {
    if (stage.equals("reducing")) {
      begin("solving");
    }
    begin("");
    return times.toString();
  }
}
