package dev.svals.io.internal.collect;

import dev.svals.io.internal.sink.DenseEntries;
import dev.svals.io.internal.sink.EntrySink;
import dev.svals.io.internal.sink.RowSink;
import java.util.Arrays;
import java.util.function.Consumer;

/** Hands each row to a caller, in an array of its own. */
public final class RowForwarder extends RealSink implements RowSink {
  private final Consumer<double[]> action;

  /** Forwards to this action. */
  public RowForwarder(Consumer<double[]> action) {
    this.action = action;
  }

  @Override
  public RowSink rows() {
    return this;
  }

  @Override
  EntrySink realEntries(int rows, int columns, boolean sparse) {
    return DenseEntries.asRows(rows, columns, this);
  }

  @Override
  public void add(double[] row, int count, long line) {
    action.accept(Arrays.copyOf(row, count));
  }

  @Override
  public void finish() {}
}
