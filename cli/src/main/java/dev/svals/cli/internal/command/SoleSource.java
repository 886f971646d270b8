package dev.svals.cli.internal.command;

import dev.svals.io.ReadHints;
import dev.svals.io.internal.command.Input;
import dev.svals.solver.Progress;
import java.util.function.DoubleConsumer;

/** The one matrix of a run without --each. */
final class SoleSource extends Source {
  private final Input input;

  SoleSource(SolveCommand inquiry, ReadHints hints, Progress progress, DoubleConsumer reading) {
    super(inquiry, progress);
    input = new Input(hints, receiver(), reading);
  }

  Input input() {
    return input;
  }

  @Override
  String describeColumn(int column) {
    return input.describeColumn(column);
  }

  @Override
  boolean isTransposed() {
    return input.isTransposed();
  }

  @Override
  public double fractionRead() {
    return input.fractionRead();
  }
}
