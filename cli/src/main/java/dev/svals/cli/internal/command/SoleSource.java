package dev.svals.cli.internal.command;

import dev.svals.io.ReadHints;
import dev.svals.io.internal.command.Input;
import dev.svals.solver.Progress;
import dev.svals.svd.internal.routes.VectorModule;
import java.util.function.DoubleConsumer;

/** The one matrix of a run without --each. */
final class SoleSource extends Source {
  private final Input input;

  SoleSource(Inquiry inquiry, ReadHints hints, Progress progress, DoubleConsumer reading) {
    super(inquiry, progress);
    input = new Input(hints, this, reading);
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
  public void expectLongWork() {
    try {
      HeadStart.cancel();
      VectorModule.load();
    } catch (InterruptedException stop) {
      Thread.currentThread().interrupt();
    }
  }

  @Override
  public double fractionRead() {
    return input.fractionRead();
  }
}
