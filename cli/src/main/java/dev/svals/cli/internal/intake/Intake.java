package dev.svals.cli.internal.intake;

import dev.svals.cli.internal.routes.ColumnNames;
import dev.svals.cli.internal.routes.Demand;
import dev.svals.cli.internal.routes.DenseMatrix;
import dev.svals.cli.internal.routes.LoadedMatrix;
import dev.svals.dense.internal.matrix.Views;
import dev.svals.io.internal.limits.Failure;
import dev.svals.io.internal.limits.Limits;
import dev.svals.io.internal.limits.ReadingMeter;
import dev.svals.io.internal.sink.DenseEntries;
import dev.svals.io.internal.sink.EntrySink;
import dev.svals.io.internal.sink.MatrixSink;
import dev.svals.io.internal.sink.RowSink;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Takes a matrix from a reader, into the collector that suits the way it comes. */
public final class Intake implements MatrixSink {
  /** A complex matrix streams from this many rows a column, and entries, on. */
  private static final int COMPLEX_TALLNESS = 4;

  private static final int COMPLEX_STREAM_ENTRIES = 1 << 19;

  final Demand demand;
  final ReadingMeter meter;

  private ColumnNames names = new ColumnNames(List.of());
  private @Nullable LoadedMatrix matrix;

  /** Prepares for a matrix of which this is wanted, and whose reading this meter follows. */
  public Intake(Demand demand, ReadingMeter meter) {
    this.demand = demand;
    this.meter = meter;
  }

  /** Returns the matrix that has been read. */
  public LoadedMatrix matrix() {
    return Objects.requireNonNull(matrix);
  }

  /** Returns what its columns are called. */
  public ColumnNames names() {
    return names;
  }

  @Override
  public void nameColumns(List<String> given) {
    names = new ColumnNames(given);
  }

  @Override
  public RowSink rows() {
    return new RowCollector(this);
  }

  @Override
  public RowSink rows(long rows, int columns, boolean complex) {
    requireOffered(complex);
    if (complex
        && (rows / COMPLEX_TALLNESS <= columns
            || (double) rows * columns <= COMPLEX_STREAM_ENTRIES)) {
      return ComplexRows.asEntries(entries(Limits.dimension(rows), columns, true, false));
    }
    RowCollector real = new RowCollector(this);
    real.expect(rows, complex ? 2L * columns : columns);
    return complex ? new ComplexRows(real, this) : real;
  }

  @Override
  public EntrySink entries(int rows, int columns, boolean complex, boolean sparse) {
    requireOffered(complex);
    if (complex) {
      return new ComplexEntries(rows, columns, this);
    }
    return sparse ? new SparseCollector(rows, columns, this) : dense(rows, columns);
  }

  /** Returns the collector of a real matrix that is held whole. */
  EntrySink dense(int rows, int columns) {
    Footprint.requireForDense(rows, columns, false, demand);
    DenseEntries entries = new DenseEntries(rows, columns, false);
    return entries.sink(
        () -> deliver(new DenseMatrix(Views.of(entries.data(), rows, columns), demand, names)));
  }

  void deliver(LoadedMatrix loaded) {
    matrix = loaded;
  }

  private void requireOffered(boolean complex) {
    if (complex && demand.wantsVectors()) {
      throw new Failure(
          "the matrix is complex, and complex vectors are not offered: only its values");
    }
    if (complex && demand.centres()) {
      throw new Failure("the matrix is complex, and only real columns can be centred");
    }
  }
}
