package dev.svals.cli.internal.routes;

import dev.svals.dense.Reduction;
import dev.svals.io.internal.detect.ReadingMeter;
import dev.svals.io.internal.limits.Limits;
import dev.svals.io.internal.sink.EntrySink;
import dev.svals.io.internal.sink.MatrixSink;
import dev.svals.io.internal.sink.RowSink;
import dev.svals.solver.Options;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Takes a matrix from a reader, into the collector that suits the way it comes. */
public final class Intake implements MatrixSink {
  /** A complex matrix streams from this many rows a column, and entries, on. */
  private static final int COMPLEX_TALLNESS = 4;

  private static final int COMPLEX_STREAM_ENTRIES = 1 << 19;

  final Reduction reduction;
  final Options options;

  private final ReadingMeter meter;

  private @Nullable LoadedMatrix matrix;

  /** Prepares for a matrix that is to be reduced in this way. */
  public Intake(Reduction reduction, Options options, ReadingMeter meter) {
    this.reduction = reduction;
    this.options = options;
    this.meter = meter;
  }

  /** Returns the meter of the reading, from which the size of a table is guessed. */
  public ReadingMeter meter() {
    return meter;
  }

  /** Returns the matrix that has been read. */
  public LoadedMatrix matrix() {
    return Objects.requireNonNull(matrix);
  }

  @Override
  public RowSink rows() {
    return keep(new RowCollector(this));
  }

  @Override
  public RowSink rows(long rows, int columns, boolean complex) {
    if (complex
        && (rows / COMPLEX_TALLNESS <= columns
            || (double) rows * columns <= COMPLEX_STREAM_ENTRIES)) {
      return ComplexRows.asEntries(entries(Limits.dimension(rows), columns, true, false));
    }
    RowCollector real = new RowCollector(this);
    real.expect(rows, complex ? 2L * columns : columns);
    return complex ? keep(new ComplexRows(real, options)) : keep(real);
  }

  @Override
  public EntrySink entries(int rows, int columns, boolean complex, boolean sparse) {
    return keep(new EntryCollector(rows, columns, complex, this));
  }

  private <M extends LoadedMatrix> M keep(M collector) {
    matrix = collector;
    return collector;
  }
}
