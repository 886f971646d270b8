package dev.svals.cli.internal.intake;

import dev.svals.bounds.Bidiagonal;
import dev.svals.cli.internal.routes.BidiagonalMatrix;
import dev.svals.cli.internal.routes.LoadedMatrix;
import dev.svals.dense.internal.matrix.RealForm;
import dev.svals.io.internal.sink.EntrySink;
import dev.svals.io.internal.sink.RowSink;
import java.util.function.Supplier;

/**
 * Streams complex rows, given as real and imaginary parts in turn. Each becomes two rows of the
 * real matrix with blocks [x y; −y x], which has every singular value twice.
 */
final class ComplexRows implements RowSink {
  private final RowCollector real;
  private final Intake intake;
  private double[] turned = {};

  ComplexRows(RowCollector real, Intake intake) {
    this.real = real;
    this.intake = intake;
  }

  /** Returns a sink that hands such rows on as complex entries. */
  static RowSink asEntries(EntrySink entries) {
    return new RowSink() {
      private int rows;

      @Override
      public void add(double[] row, int count, long line) {
        for (int j = 0; j < count; j += 2) {
          entries.add(rows, j / 2, row[j], row[j + 1]);
        }
        rows++;
      }

      @Override
      public void finish() {
        entries.finish();
      }
    };
  }

  @Override
  public void add(double[] row, int count, long line) {
    if (turned.length != count) {
      turned = new double[count];
    }
    for (int j = 0; j < count; j += 2) {
      turned[j] = -row[j + 1];
      turned[j + 1] = row[j];
    }
    real.add(row, count, line);
    real.add(turned, count, line);
  }

  @Override
  public void finish() {
    real.finish();
    LoadedMatrix twice = intake.matrix();
    Supplier<Bidiagonal> halved = () -> RealForm.halve(twice.bidiagonal(), intake.demand.options());
    intake.deliver(
        new BidiagonalMatrix(
            twice.rows() / 2, twice.columns() / 2, halved, false, true, intake.demand));
  }
}
